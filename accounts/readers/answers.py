"""What a member can tell us about a file that does not say it itself."""

from argparse import ArgumentParser
from collections.abc import Mapping
from typing import Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field


class Answers(BaseModel):
    """Every answer is optional text, so a form, a query or a command line can give it as it stands."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    date_order: Literal["mdy", "dmy", "ymd"] | None = Field(
        None, description="the order of month, day and year in dates such as 01/02/03"
    )
    unit: Literal["kwh", "wh", "mwh", "kw", "w"] | None = Field(None, description="the readings' unit")
    meter: str | None = Field(None, description="the name of the meter to use, or 'all' to add them up")
    column: str | None = Field(
        None, description="the heading of the column of energy from the grid, or 'all' to add them up"
    )
    received_column: str | None = Field(
        None, description="the heading of the column of energy sent back, or 'none'"
    )
    decimal_mark: Literal["point", "comma"] | None = Field(None, description="the decimal mark in numbers")
    encoding: str | None = Field(None, description="the text encoding, such as utf-8 or cp1252")
    stamps: Literal["start", "end"] | None = Field(
        None, description="whether a time marks the start or the end of its reading"
    )
    clock: Literal["local", "standard", "utc"] | None = Field(
        None, description="the clock that the times are on: local, standard time all year, or UTC"
    )
    figures: Literal["usage", "register"] | None = Field(
        None, description="whether figures are the usage in each interval or the meter's running count"
    )
    solar: Literal["produced", "sent"] | None = Field(
        None, description="whether solar figures are all that the panels made, or what was sent to the grid"
    )


NO_ANSWERS = Answers()


def option_for(field: str) -> str:
    return "--" + field.replace("_", "-")


def add_answer_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("answers, for a file that is ambiguous")
    for name, field in Answers.model_fields.items():
        choices = get_args(get_args(field.annotation)[0]) or None
        group.add_argument(
            option_for(name), choices=choices, type=str.lower if choices else str, help=field.description
        )


def answers_from_options(options: Mapping[str, Any]) -> Answers:
    """Answers from a management command's options, or from `vars()` of an argparse namespace."""
    return Answers(**{name: options.get(name) for name in Answers.model_fields})
