"""A utility's whole rate book."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Protocol, TypeVar
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BeforeValidator, StringConstraints

from tariffs.terms.base import Code, Name, Number, Size, Term
from tariffs.terms.charges import Demand
from tariffs.terms.climate import Climate
from tariffs.terms.inputs import Condition, Fact, Value
from tariffs.terms.schedules import Alias, CustomerClass, Program, Rate, Rider, Schedule
from tariffs.terms.times import Event, HolidayCalendar, Season, Window


class NotInBook(LookupError):
    """The book has nothing of that name."""


class _Named(Protocol):
    @property
    def name(self) -> str: ...


N = TypeVar("N", bound=_Named)


def named(items: Iterable[N], name: str) -> N:
    for item in items:
        if item.name == name:
            return item
    raise NotInBook(f"The book has no “{name}”.")


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f"“{name}” is not a time zone; write one like America/Denver") from None
    return name


class Fee(Term):
    """A one-off charge. It is listed, and never put on a bill."""

    label: Name
    amount: Number | None = None  # none where the book gives no figure
    note: str = ""
    source: str = ""
    waived_by_prepaid: bool = False
    panels_above_kw: Size | None = None  # it is the fee to connect panels larger than this


class Doubt(Term):
    """Something that the book leaves unclear, and how it is read here."""

    text: str
    about: Code | None = None  # a rate, rider or program
    confirmed: bool = False  # by the utility's staff


class Book(Term):
    format: Annotated[Literal[1], BeforeValidator(int)] = 1
    slug: Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9-]*$", max_length=50)]
    name: Name
    timezone: Annotated[str, AfterValidator(_known_zone)]
    title: Name  # of the printed book, as bill lines cite it
    published: date  # of its latest prices
    about: str = ""  # what a reader should know of the book, such as that it is a draft
    how_to_switch: str = ""
    download_help: str = ""  # where members find their usage file
    climate: Climate | None = None

    holiday_calendars: tuple[HolidayCalendar, ...] = ()
    seasons: tuple[Season, ...] = ()
    windows: tuple[Window, ...] = ()
    facts: tuple[Fact, ...] = ()
    values: tuple[Value, ...] = ()
    conditions: tuple[Condition, ...] = ()
    demands: tuple[Demand, ...] = ()
    rates: tuple[Rate, ...] = ()
    riders: tuple[Rider, ...] = ()
    programs: tuple[Program, ...] = ()
    events: tuple[Event, ...] = ()
    fees: tuple[Fee, ...] = ()
    doubts: tuple[Doubt, ...] = ()

    def __hash__(self) -> int:
        # Caches are keyed by the book; hashing all of it would cost more than pricing a year.
        return hash(self.slug)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def schedules(self) -> tuple[Schedule, ...]:
        return self.rates + self.riders + self.programs

    def find_rate(self, code: str) -> tuple[Rate, Alias | None]:
        """The rate with a code or alias, in any letter case, with or without spaces."""
        wanted = code.replace(" ", "").casefold()
        for rate in self.rates:
            if rate.code.casefold() == wanted:
                return rate, None
        for rate in self.rates:
            for alias in rate.aliases:
                if alias.code.casefold() == wanted:
                    return rate, alias
        codes = ", ".join(rate.code for rate in self.rates)
        raise NotInBook(f"{self.name} has no rate “{code}”. Its rates are {codes or 'not yet published'}.")

    def rate(self, code: str) -> Rate:
        return self.find_rate(code)[0]

    def program(self, code: str) -> Program:
        for program in self.programs:
            if program.code == code:
                return program
        codes = ", ".join(program.code for program in self.programs) or "none"
        raise NotInBook(f"{self.name} has no program “{code}”. Its programs: {codes}.")

    def rates_for(self, customer_class: CustomerClass, day: date) -> tuple[Rate, ...]:
        """The rates of a class that have not ended, whether or not a given member may have them."""
        return tuple(rate for rate in self.rates if rate.serves(customer_class) and not rate.has_ended(day))

    def connection_fee(self, program: Program, kw: float) -> Decimal:
        """The fee for the largest size that these panels exceed, or else the program's own."""
        sized = [f for f in self.fees if f.panels_above_kw is not None and kw > f.panels_above_kw]
        fee = max(sized, key=lambda fee: fee.panels_above_kw or 0, default=None)
        return (fee.amount if fee else program.interconnection_fee) or Decimal(0)

    def riders_on(self, rate: Rate) -> tuple[Rider, ...]:
        return tuple(rider for rider in self.riders if not rider.rates or rate.code in rider.rates)
