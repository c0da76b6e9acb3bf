"""The two ways in which reading a file stops: a refusal, or a question."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from accounts.readers.answers import option_for

SEND_INSTEAD = "send the usage download from your utility's website, as CSV, Excel or Green Button XML"
PREVIEW_ROWS = 8


class Unreadable(ValueError):
    """A file that cannot be read. Its text is a sentence that names the cause and what to do."""

    def for_command_line(self) -> str:
        return str(self)


class NotUsage(Unreadable):
    """A file that holds no electric usage. Among files that do, it is left out with a note."""


class NoReadings(NotUsage):
    """A file or feed in which there is no reading at all."""


def other_fuel(fuel: str) -> NotUsage:
    return NotUsage(
        f"This file holds {fuel} readings, not electricity; download the one for your electric meter."
    )


def only_demand() -> NotUsage:
    return NotUsage(
        "This file holds demand (kW) or other measures, but no energy (kWh); "
        "download your electric usage instead."
    )


class Choice(NamedTuple):
    value: str
    label: str


class Ambiguous(Unreadable):
    """A file that can be read in several ways. Read it again with `field` of Answers set to a choice."""

    def __init__(
        self, question: str, field: str, choices: Mapping[str, str], preview: Iterable[Sequence[str]] = ()
    ) -> None:
        super().__init__(question)
        self.question = question
        self.field = field
        self.choices = tuple(Choice(value, label) for value, label in choices.items())
        self.preview = tuple(tuple(quoted(cell, "") for cell in row[:12]) for row in preview)[:PREVIEW_ROWS]

    def for_command_line(self) -> str:
        values = " or ".join(repr(choice.value) for choice in self.choices)
        return f"{self.question} Answer with {option_for(self.field)} {values}."


def quoted(text: str, mark: str = '"') -> str:
    """A piece of the member's file, short and printable enough for a message."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text[:61]).strip()
    return mark + (printable if len(text) <= 60 else printable[:59] + "…") + mark
