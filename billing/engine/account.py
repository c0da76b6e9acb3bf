"""What the engine must know of an account, beside its usage. Frozen, so that plans can be kept."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tariffs.terms.book import Book
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.times import Event

Answer = bool | Decimal | str


@dataclass(frozen=True)
class Enrolment:
    """A program that the account is in, and on what terms."""

    code: str
    joined: bool = False  # already, so that it being closed is no bar
    opening_bank_kwh: Decimal | None = None  # none asks for a settled year
    rollover: bool = False
    percent: Decimal = Decimal(0)
    blocks: int = 0
    source: str | None = None
    garden_wh: tuple[int, ...] = ()  # what the share makes in each period


@dataclass(frozen=True)
class Account:
    prices_on: date | None  # none means as billed
    facts: tuple[tuple[str, Answer], ...] = ()
    values: tuple[tuple[str, Decimal], ...] = ()
    programs: tuple[Enrolment, ...] = ()
    events: tuple[Event, ...] = ()  # in place of the book's events of the same kinds
    billed_rate: str | None = None  # whose demand it is, where readings come with a billed demand


def answers_of(book: Book, account: Account) -> dict[str, Answer]:
    """The account's facts, over the book's defaults."""
    defaults = {fact.name: _typed(fact, fact.default) for fact in book.facts if fact.default is not None}
    return defaults | dict(account.facts)


def events_of(book: Book, account: Account) -> tuple[Event, ...]:
    replaced = {event.kind for event in account.events}
    return account.events + tuple(event for event in book.events if event.kind not in replaced)


def _typed(fact: Fact, text: str) -> Answer:
    if fact.kind == FactKind.YES_NO:
        return text == "true"
    return Decimal(text) if fact.kind == FactKind.NUMBER else text
