"""Which table holds which term. A term's field goes in the column, list or child table of the same name."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.db.models import Field, ForeignKey, ManyToManyField
from pydantic import BaseModel

from tariffs import models
from tariffs.terms import book, charges, climate, inputs, schedules, times


@dataclass(frozen=True, eq=False)
class Table:
    term: type[BaseModel]
    model: type[models.Row]
    children: Mapping[str, "Table"] = field(default_factory=dict)
    parent: str = "utility"

    @cached_property
    def columns(self) -> dict[str, list[Field[Any, Any]]]:
        """A field that names either a fact or a value has a column for each."""
        own = {column.name: column for column in self.model._meta.concrete_fields}
        return {
            name: [own[name]] if name in own else [own[f"{name}_fact"], own[f"{name}_value"]]
            for name in self.term.model_fields
            if name not in self.children and name not in self.lists
        }

    @cached_property
    def lists(self) -> dict[str, ManyToManyField[Any, Any]]:
        return {f.name: f for f in self.model._meta.many_to_many if f.name in self.term.model_fields}

    def field_of(self, name: str, cells: Mapping[str, Any], keys: Mapping[Any, Mapping[int, str]]) -> Any:
        """A term's field from a row's cells. `keys` gives the name or code of each row pointed to."""
        for column in self.columns[name]:
            cell = cells[column.attname]
            if cell is not None and cell != "":
                return keys[column.related_model][cell] if isinstance(column, ForeignKey) else cell
        return None


CHARGES = Table(charges.Charge, models.Charge, parent="version")
VERSIONS = Table(schedules.Version, models.Version, {"charges": CHARGES}, "schedule")
AMOUNTS = Table(inputs.DatedAmount, models.Amount, parent="value")
_ALIASES = Table(schedules.Alias, models.Alias, parent="rate")
_HOURS = Table(times.Hours, models.Hours, parent="window")
_MONTHS = Table(climate.ClimateMonth, models.ClimateMonth, parent="climate")

# By the book's own field names.
SECTIONS = {
    "climate": Table(climate.Climate, models.Climate, {"months": _MONTHS}),
    "holiday_calendars": Table(times.HolidayCalendar, models.HolidayCalendar),
    "seasons": Table(times.Season, models.Season),
    "windows": Table(times.Window, models.Window, {"hours": _HOURS}),
    "facts": Table(inputs.Fact, models.Fact),
    "values": Table(inputs.Value, models.Value, {"amounts": AMOUNTS}),
    "conditions": Table(inputs.Condition, models.Condition),
    "demands": Table(charges.Demand, models.Demand),
    "rates": Table(schedules.Rate, models.Rate, {"versions": VERSIONS, "aliases": _ALIASES}),
    "riders": Table(schedules.Rider, models.Rider, {"versions": VERSIONS}),
    "programs": Table(schedules.Program, models.Program, {"versions": VERSIONS}),
    "events": Table(times.Event, models.Event),
    "fees": Table(book.Fee, models.Fee),
    "doubts": Table(book.Doubt, models.Doubt),
}
TABLES = [*SECTIONS.values(), VERSIONS, CHARGES, AMOUNTS, _ALIASES, _HOURS, _MONTHS]
HEAD = [name for name in book.Book.model_fields if name not in SECTIONS and name != "format"]

# The column by which terms name the rows of each table.
KEYS: dict[Any, str] = {
    models.HolidayCalendar: "name",
    models.Season: "name",
    models.Window: "name",
    models.Fact: "name",
    models.Value: "name",
    models.Condition: "name",
    models.Demand: "name",
    models.Schedule: "code",
}


def table_of(model: type[models.Row]) -> Table:
    return next(table for table in TABLES if table.model is model)
