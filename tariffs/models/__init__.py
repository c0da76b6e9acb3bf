"""A utility's rate book as rows that staff edit. To price anything, take `tariffs.store.book_for`."""

from tariffs.models.base import Frozen, Row
from tariffs.models.charges import Charge, Demand
from tariffs.models.inputs import Amount, Condition, Fact, Value
from tariffs.models.notes import Climate, ClimateMonth, Doubt, Fee
from tariffs.models.schedules import Alias, Program, Rate, Rider, Schedule, Section, Version
from tariffs.models.times import Event, HolidayCalendar, Hours, Season, Window
from tariffs.models.utility import Change, Seed, Utility, UtilityFile, mark_changed

__all__ = [
    "Alias",
    "Amount",
    "Change",
    "Charge",
    "Climate",
    "ClimateMonth",
    "Condition",
    "Demand",
    "Doubt",
    "Event",
    "Fact",
    "Fee",
    "Frozen",
    "HolidayCalendar",
    "Hours",
    "Program",
    "Rate",
    "Rider",
    "Row",
    "Schedule",
    "Season",
    "Section",
    "Seed",
    "Utility",
    "UtilityFile",
    "Value",
    "Version",
    "Window",
    "mark_changed",
]
