"""When a price applies: holidays, seasons, time-of-use windows and called events."""

from datetime import timedelta
from enum import StrEnum
from typing import Annotated, Self

from pydantic import AwareDatetime, StringConstraints, model_validator

from tariffs.terms.base import Month, Name, Number, Term

ClockTime = Annotated[str, StringConstraints(pattern=r"^(([01]\d|2[0-3]):[0-5]\d|24:00)$")]


class Holiday(StrEnum):
    NEW_YEARS_DAY = "New Year's Day"
    MARTIN_LUTHER_KING_DAY = "Martin Luther King Jr. Day"
    WASHINGTONS_BIRTHDAY = "Washington's Birthday"
    GOOD_FRIDAY = "Good Friday"
    MEMORIAL_DAY = "Memorial Day"
    JUNETEENTH = "Juneteenth"
    INDEPENDENCE_DAY = "Independence Day"
    LABOR_DAY = "Labor Day"
    COLUMBUS_DAY = "Columbus Day"
    VETERANS_DAY = "Veterans Day"
    THANKSGIVING_DAY = "Thanksgiving Day"
    DAY_AFTER_THANKSGIVING = "Day after Thanksgiving"
    CHRISTMAS_EVE = "Christmas Eve"
    CHRISTMAS_DAY = "Christmas Day"
    NEW_YEARS_EVE = "New Year's Eve"


class Weekday(StrEnum):
    MONDAY = "mon"
    TUESDAY = "tue"
    WEDNESDAY = "wed"
    THURSDAY = "thu"
    FRIDAY = "fri"
    SATURDAY = "sat"
    SUNDAY = "sun"


class HolidayCalendar(Term):
    name: Name
    holidays: tuple[Holiday, ...]
    observed: bool = False  # a Saturday's holiday moves to Friday, a Sunday's to Monday


class Season(Term):
    name: Name
    months: tuple[Month, ...]
    by_billing_month: bool = False  # a whole bill goes by its last day's month; otherwise by date of use


class Hours(Term):
    """Local clock hours. An end before the start runs past midnight; each reading goes by its own day."""

    start: ClockTime
    end: ClockTime
    days: tuple[Weekday, ...] = ()  # none means every day
    months: tuple[Month, ...] = ()  # none means all year
    except_holidays: Name | None = None  # a holiday calendar

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.start == self.end:
            raise ValueError("the hours start and end at the same time; a whole day is 00:00 to 24:00")
        return self


class Window(Term):
    """Its `hours` (all hours, if it lists none), less those of the windows that it lies `outside`."""

    name: Name
    hours: tuple[Hours, ...] = ()
    outside: tuple[Name, ...] = ()


class EventKind(StrEnum):
    CRITICAL_PEAK = "critical-peak"
    SYSTEM_PEAK = "system-peak"
    CRITICAL_REBATE = "critical-rebate"
    HIGH_REBATE = "high-rebate"
    DYNAMIC_REBATE = "dynamic-rebate"
    INTERRUPTION = "interruption"


class Event(Term):
    kind: EventKind
    start: AwareDatetime
    end: AwareDatetime
    price: Number | None = None  # per kWh, where the utility announces one for each event

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if not timedelta(0) < self.end - self.start <= timedelta(days=7):
            raise ValueError("an event must end after it starts, and within a week")
        return self
