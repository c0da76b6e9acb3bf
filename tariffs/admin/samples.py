"""Sample bills before and after a draft. The app that can price a bill registers how to make them."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from config.turns import take_turn
from tariffs.terms.book import Book
from tariffs.weather.year import Weather


@dataclass(frozen=True)
class Proposal:
    before: Book
    after: Book
    section: str  # "rates", "riders" or "programs"
    code: str
    effective: date
    weather: Weather | None


@dataclass(frozen=True)
class Shift:
    """An amount before and after. A side on which it does not exist is none."""

    label: str
    before: Decimal | None
    after: Decimal | None

    @property
    def change(self) -> Decimal:
        return (self.after or Decimal(0)) - (self.before or Decimal(0))

    @property
    def percent(self) -> Decimal | None:
        return self.change / abs(self.before) * 100 if self.before and self.after is not None else None


@dataclass(frozen=True)
class Sample:
    """A year of one made-up member's bills."""

    year: Shift
    lines: list[Shift]
    months: list[Shift]
    notes: list[str]


class NoSamples(Exception):
    """The message says why."""


Provider = Callable[[Proposal], list[Sample]]
_providers: list[Provider] = []


def register(provider: Provider) -> Provider:
    _providers.append(provider)
    return provider


def samples_for(proposal: Proposal) -> list[Sample]:
    take_turn()
    return [sample for provider in _providers for sample in provider(proposal)]
