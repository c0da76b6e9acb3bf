"""What a change of utility does to an account's requests, what-ifs and plans."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from accounts.models import ServiceAccount
from accounts.store.utility_change import Effect
from billing.dashboard.requests import State, withdraw
from billing.models.comparisons import MemberRequest
from billing.models.scenarios import SavedWhatIf
from tariffs.models import Utility

# The keys of a scenario whose contents only one rate book understands.
_OF_ONE_BOOK = ("current_rate", "rates", "programs", "facts", "values", "events")


def effects(account: ServiceAccount, utility: Utility, **_: Any) -> list[Effect]:
    return [*_on_requests(account), *_on_what_ifs(account, utility), *_on_plans(account)]


def _on_requests(account: ServiceAccount) -> Iterator[Effect]:
    if waiting := list(account.requests.filter(state=State.OPEN).defer("comparison")):
        says = f"These requests to {account.utility.name} are withdrawn, and stay in your list:"
        yield Effect(says, tuple(map(str, waiting)), partial(_withdraw, waiting))


def _withdraw(requests: list[MemberRequest]) -> None:
    for request in requests:
        withdraw(request)


def _on_what_ifs(account: ServiceAccount, utility: Utility) -> Iterator[Effect]:
    if saved := list(account.what_ifs.all()):
        says = f"Your saved what-ifs stay, and are priced on the rates of {utility.name}."
        yield Effect(says, act=partial(_follow_the_account, saved))
    if tied := [one.name for one in saved if one.rate_code or any(map(one.scenario.get, _OF_ONE_BOOK))]:
        says = f"These name a rate, program or figure of {account.utility.name}, so check them afterwards:"
        yield Effect(says, tuple(tied))


def _follow_the_account(saved: list[SavedWhatIf]) -> None:
    """One that a program saved may name the old utility, and could never be priced again."""
    for one in saved:
        if one.scenario.pop("utility", None):
            one.save(update_fields=["scenario"])


def _on_plans(account: ServiceAccount) -> Iterator[Effect]:
    if account.plan_searches.exists():
        yield Effect("The best plans that you found stay, marked as out of date.")
