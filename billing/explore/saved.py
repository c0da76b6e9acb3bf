"""Saved what-ifs: list, find, save, rename, price and delete. The pages and the API both come here."""

import json
from collections.abc import Mapping
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from accounts.models import ServiceAccount
from accounts.store.changes import lock
from billing.compare import BadScenario, Comparison, Scenario
from billing.explore.overlay import Overlay, laid_over, survey
from billing.explore.stack import Stack
from billing.explore.subject import Subject, subject_for
from billing.explore.topics import TOPICS
from billing.models.scenarios import SavedWhatIf

MOST_SAVED = 50
LONGEST_NAME = 80


class CannotSave(BadScenario):
    """The name is no good, or the account has no room for another."""


def list_saved(account: ServiceAccount) -> QuerySet[SavedWhatIf]:
    return SavedWhatIf.objects.filter(account=account)


def find_saved(account: ServiceAccount, uuid: UUID) -> SavedWhatIf:
    """Another account's is a 404."""
    return get_object_or_404(list_saved(account), uuid=uuid)


def save_what_if(
    account: ServiceAccount,
    name: str,
    scenario: Overlay,
    *,
    rate_code: str = "",
    page: str = "",
    settings: Mapping[str, str] | None = None,
) -> SavedWhatIf:
    """`scenario` holds the keys that differ from the account's own.

    Raises `BadScenario` if it cannot be priced, or `TooLittleData` if the account has no usage.
    """
    name, subject = _checked(name), subject_for(account)
    survey(subject, _scenario(subject, scenario))
    with transaction.atomic():
        lock(account)
        if list_saved(account).count() >= MOST_SAVED:
            raise CannotSave("name", f"An account can keep {MOST_SAVED} what-ifs. Delete one first.")
        return SavedWhatIf.objects.create(
            account=account,
            name=name,
            scenario=scenario,
            rate_code=rate_code,
            page=page,
            settings=dict(settings or {}),
        )


def rename_saved(saved: SavedWhatIf, name: str) -> None:
    saved.name = _checked(name)
    saved.save(update_fields=["name"])


def delete_saved(saved: SavedWhatIf) -> None:
    saved.delete()


def price_saved(saved: SavedWhatIf) -> Comparison:
    """On every rate, with today's usage and prices. Raises `BadScenario` or `TooLittleData`."""
    subject = subject_for(saved.account)
    return subject.price_afresh(scenario_of(saved, subject))


def scenario_of(saved: SavedWhatIf, subject: Subject) -> Scenario:
    if saved.format > SavedWhatIf.FORMAT:
        raise BadScenario("", "This what-if was saved by a later release, and cannot be read by this one.")
    # A page's settings say more, such as “twelve events a year”, for as long as the page still takes them.
    if saved.page in TOPICS and not TOPICS[saved.page].why_not(subject):
        stack = Stack(subject, saved.page, saved.settings)
        if not stack.left_out and all(topic.is_valid() for topic in stack.topics):
            return stack.scenario(stack.topics)
    return _scenario(subject, saved.scenario)


def _scenario(subject: Subject, overlay: Overlay) -> Scenario:
    if not isinstance(overlay, dict):
        raise BadScenario("", "The scenario must be a JSON object.")
    if "\\u0000" in json.dumps(overlay, default=str):
        raise BadScenario("", "The scenario holds a null character, which cannot be stored.")
    if overlay.get("utility", subject.book.slug) != subject.book.slug:
        raise BadScenario("utility", f"This account is with {subject.book.name}. Leave this out.")
    base = subject.today.scenario
    # With no programs named, new panels bring net metering, as they do in any scenario.
    if "programs" not in overlay and not base.programs:
        base = base.but(programs=None)
    return laid_over(base, overlay)


def _checked(name: str) -> str:
    name = " ".join(name.split())
    if not name or len(name) > LONGEST_NAME or not name.isprintable():
        raise CannotSave("name", f"Give it a name of up to {LONGEST_NAME} characters.")
    return name
