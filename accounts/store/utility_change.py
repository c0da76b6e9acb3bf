"""Gives an account another utility. Each effect is one object, so what the member is told is what is done."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any

from django.db.models import QuerySet
from django.dispatch import Signal

from accounts.connect import grants
from accounts.connect.lookup import grant_of
from accounts.meters import occupancies
from accounts.models import ServiceAccount, UsageSource
from accounts.store.changes import editing, save_account, usage_changed
from accounts.store.lookup import named_rate, standard_rate
from accounts.store.rezoning import rezone
from accounts.store.sources import drop_made_up
from config.turns import take_turn
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.book import Book
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.questions import CLASS

Kind = UsageSource.Kind

# Sent with `account` and the new `utility`. A receiver changes nothing, and returns a list of `Effect`.
effects_wanted = Signal()


@dataclass(frozen=True)
class Effect:
    says: str
    items: tuple[str, ...] = ()
    act: Callable[[], object] | None = None  # called before the account names its new utility


class EffectsChanged(Exception):
    """The account is no longer as it was when the member was told what would happen."""


def other_utilities(account: ServiceAccount) -> QuerySet[Utility]:
    return Utility.objects.on_site().exclude(pk=account.utility_id)


def effects_of(account: ServiceAccount, utility: Utility) -> list[Effect]:
    old, new = book_for(account.utility), book_for(utility)
    answers: Any = effects_wanted.send(ServiceAccount, account=account, utility=utility)
    return [
        *_on_rate(account, old, new),
        *_on_details(account, old, new),
        *_on_links(account),
        *_on_readings(account, utility),
        *(effect for _, effects in answers for effect in effects),
    ]


def in_words(effects: list[Effect]) -> list[str]:
    return [words for effect in effects for words in (effect.says, *effect.items)]


def change_utility(
    account: ServiceAccount, utility: Utility, is_agreed: Callable[[list[Effect]], bool] | None = None
) -> list[Effect]:
    """Raises `EffectsChanged`, and changes nothing, if `is_agreed` turns the effects down."""
    take_turn()
    with editing(account):
        if account.utility_id == utility.pk:
            return []
        effects, old_zone = effects_of(account, utility), account.zone
        if is_agreed and not is_agreed(effects):
            raise EffectsChanged
        for effect in effects:
            if effect.act:
                effect.act()
        account.utility = utility
        save_account(account)
        if account.zone.key != old_zone.key:
            rezone(account, old_zone)
        usage_changed(account)
    return effects


def _sets(account: ServiceAccount, name: str, value: Any) -> Callable[[], None]:
    return partial(setattr, account, name, value)


def _on_rate(account: ServiceAccount, old: Book, new: Book) -> Iterator[Effect]:
    if account.rate_code:
        name = rate.name if (rate := named_rate(account, old)) else account.rate_code
        yield Effect(f"Your rate, {name}, is cleared.", act=_sets(account, "rate_code", ""))
    if standard := standard_rate(new, account.customer_class):
        yield Effect(f"Until you choose a rate under Details, we assume {standard.name}.")
    else:
        yield Effect(f"{new.name} has no standard rate for this kind of account. Choose one under Details.")


def _on_details(account: ServiceAccount, old: Book, new: Book) -> Iterator[Effect]:
    was_asked, is_asked = ({fact.name: fact for fact in book.facts} for book in (old, new))
    kept = {
        name: answer
        for name, answer in account.facts.items()
        if name == CLASS or (name in is_asked and _fits(answer, is_asked[name], was_asked.get(name)))
    }
    if lost := [name for name in account.facts if name not in kept]:
        answers = (_answered(was_asked.get(name), name, account.facts[name]) for name in lost)
        says = f"These answers are cleared, because they fit no question that {new.name} asks:"
        yield Effect(says, tuple(answers), _sets(account, "facts", kept))
    if account.programs:
        names = {program.code: program.name for program in old.programs}
        programs = tuple(names.get(code, code) for code in account.programs)
        yield Effect(f"These programs of {old.name} are cleared:", programs, _sets(account, "programs", {}))
    if account.values:
        labels = {value.name: value.label for value in old.values}
        figures = tuple(f"{labels.get(name, name)}: {amount}" for name, amount in account.values.items())
        yield Effect("Your own figures for its prices are cleared:", figures, _sets(account, "values", {}))
    if account.study_consent:
        says = f"Your consent to rate studies was for {old.name}, so it is turned off."
        yield Effect(says, act=_sets(account, "study_consent", False))


def _fits(answer: Any, fact: Fact, was: Fact | None) -> bool:
    """Whether an answer to the old book's question of this name answers the new book's too."""
    if was is None or (was.kind, was.unit) != (fact.kind, fact.unit):
        return False
    if fact.kind == FactKind.CHOICE:
        return answer in fact.choices
    return fact.at_most is None or Decimal(str(answer)) <= fact.at_most


def _answered(fact: Fact | None, name: str, answer: Any) -> str:
    shown = ("Yes" if answer else "No") if isinstance(answer, bool) else answer
    return f"{fact.question} {shown}" if fact else f"{name}: {shown}"


def _on_links(account: ServiceAccount) -> Iterator[Effect]:
    old = account.utility.name
    if account.occupancy:
        says = (
            f"The link to account {account.occupancy.number} ends, and the readings from {old} stop showing. "
            "Download them first if you want them: linking again takes a new code."
        )
        yield Effect(says, act=partial(occupancies.unlink, account))
    if grant := grant_of(account):
        says = "The Green Button link ends, and your permission is withdrawn."
        yield Effect(says, act=partial(grants.disconnect, grant, forget=False))


def _on_readings(account: ServiceAccount, utility: Utility) -> Iterator[Effect]:
    if account.sources.filter(made_up=True).exists():
        says = "The made-up usage is removed. You can pick a new sample."
        yield Effect(says, act=partial(drop_made_up, account))
    sources = list(account.sources.filter(made_up=False).exclude(kind=Kind.GREEN_BUTTON, end_at=None))
    if sources:
        yield Effect("The usage that you added stays:", tuple(source.name for source in sources))
    if utility.timezone != account.utility.timezone and any(s.kind != Kind.TYPED for s in sources):
        yield Effect(
            f"The time zone becomes {utility.timezone}. Your files are read again on that clock, which takes "
            "a moment and may bring a question."
        )
