"""A topic is one what-if: its controls, what they do to the scenario, and what its page says."""

from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import Any, ClassVar

from django import forms

from billing.compare import ProgramTerms
from billing.explore.fields import choice, number
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report
from billing.explore.subject import Subject
from billing.explore.trial import Trial, is_coarse
from tariffs.terms.inputs import Value
from tariffs.terms.schedules import Program, ProgramKind

_VALUE = "value_"


class Topic(forms.Form):
    slug: ClassVar[str]
    title: ClassVar[str]
    blurb: ClassVar[str]
    kinds: ClassVar[tuple[ProgramKind, ...]] = ()  # of the programs that it may join
    lacking: ClassVar[str] = ""  # what a utility without such a program lacks
    needs_hours: ClassVar[bool] = False
    more: ClassVar[tuple[str, ...]] = ()  # the fields that are folded away
    size_field = ""  # where a program's limit on size is reported
    places: ClassVar[dict[str, str]] = {}  # the field for each end of a place in the scenario

    def __init__(self, subject: Subject, query: Mapping[str, str]) -> None:
        """A control that the query leaves out has its starting value."""
        super().__init__({}, prefix=self.slug, use_required_attribute=False)
        self.subject, self.query = subject, query
        self.prepare()
        self.data = {self.add_prefix(name): self.given(name) for name in self.fields}

    @classmethod
    def programs(cls, subject: Subject) -> list[Program]:
        """Those of its kinds for this class of account; any that the member is in comes first."""
        found = [
            program
            for program in subject.book.programs
            if program.kind in cls.kinds and not program.has_ended(subject.day)
            if program.serves(subject.today.customer_class)
        ]
        return sorted(found, key=lambda program: (program.code not in subject.joined, program.closed))

    @classmethod
    def why_not(cls, subject: Subject) -> str | None:
        """Why it cannot be tried at all."""
        if cls.lacking and not cls.programs(subject):
            for_others = any(program.kind in cls.kinds for program in subject.book.programs)
            return (
                f"{subject.book.name} has no {cls.lacking}{' for this account' * for_others} in its rate "
                "book."
            )
        if cls.needs_hours and is_coarse(subject):
            return (
                "This needs readings for each hour or less, and yours are mostly totals for a day or a bill."
            )
        return None

    def prepare(self) -> None:
        """Fits the fields to the subject, and to the answers on which others depend."""

    @property
    def intro(self) -> str:
        return self.blurb

    def waiting_for(self) -> Answer | None:
        """What to say in place of a price, until the member gives something that has no starting value."""
        return None

    def overlay(self) -> Overlay:
        raise NotImplementedError

    def summary(self) -> str:
        """A few words that tell it from others of its topic."""
        raise NotImplementedError

    def report(self, trial: Trial) -> Report:
        raise NotImplementedError

    def best_rate(self, trial: Trial) -> str | None:
        """A rate to show in place of the member's own, where theirs makes the change pointless."""
        return None

    def limit_words(self, trial: Trial) -> str:
        """To follow a refusal of the size."""
        return ""

    def given(self, name: str) -> str:
        initial = self.fields[name].initial
        return self.query.get(self.add_prefix(name), "" if initial is None else str(initial))

    def drop(self, *names: str) -> None:
        for name in names:
            self.fields.pop(name, None)

    def put_first(self, **fields: forms.Field) -> None:
        self.fields = fields | {name: field for name, field in self.fields.items() if name not in fields}

    def widen(self, name: str, high: Decimal | int) -> None:
        """Ends a slider at a size that suits the subject, unless the address asks for a larger one."""
        field = self.fields[name]
        assert isinstance(field, forms.DecimalField)
        try:
            asked = Decimal(self.given(name))
            high = max(high, asked) if asked <= Decimal(str(field.max_value)) else high
        except InvalidOperation:
            pass
        field.widget.attrs["max"] = str(min(high, Decimal(str(field.max_value))))

    @cached_property
    def program(self) -> Program:
        programs = self.programs(self.subject)
        code = self.given("program") if "program" in self.fields else ""
        return next((program for program in programs if program.code == code), programs[0])

    def joining(self, terms: dict[str, Any], *, in_place_of: tuple[ProgramKind, ...] = ()) -> Overlay:
        """Joins the program on these terms, and leaves any other of its kinds that the member is in."""
        book, joined, code = self.subject.book, self.subject.joined, self.program.code
        left = {old: None for old in joined if book.program(old).kind in self.kinds + in_place_of}
        is_in = joined.get(code, ProgramTerms()).joined or self.program.closed
        values = {
            name.removeprefix(_VALUE): self.get(name) for name in self.fields if name.startswith(_VALUE)
        }
        return {
            "programs": left | {code: stated(terms) | ({"joined": True} if is_in else {})},
            "values": stated(values),
        }

    def unknown_values(self) -> list[Value]:
        """Figures that the program needs and nobody has entered."""
        charges = [charge for version in self.program.versions for charge in version.charges]
        names = {name for charge in charges for name in (charge.value, charge.times_rest_of)}
        known = self.subject.scenario.values
        values = (value for value in self.subject.book.values if value.name in names - known.keys())
        return [value for value in values if not (value.amounts or value.optional or value.from_account)]

    def ask_for_program(self, label: str) -> None:
        if len(programs := self.programs(self.subject)) > 1:
            names = [(program.code, "(Closed) " * program.closed + program.name) for program in programs]
            self.fields["program"] = choice(label, names, listed=True)

    def ask_for_values(self) -> None:
        for value in self.unknown_values():
            is_share = value.unit == "fraction"
            label = f"{value.label} ({'0.4 is 40%' if is_share else value.unit or '$'})"
            hint = "The rate book does not print it. Enter it if you know it."
            self.fields[_VALUE + value.name] = number(label, None, 0, 1 if is_share else 1000, hint, places=5)

    def get(self, name: str) -> Any:
        return self.cleaned_data.get(name)

    def share(self, name: str) -> Decimal | None:
        """A percentage, as a fraction."""
        return None if self.get(name) is None else self.get(name) / 100

    def settings(self) -> dict[str, str]:
        """Starting values are spelt out, so that an address keeps its meaning if they change."""
        given = ((name, self.given(name)) for name in self.fields)
        return {self.add_prefix(name): text for name, text in given if text or self.fields[name].initial}

    def field_at(self, place: str) -> str | None:
        ends = (name for end, name in self.places.items() if place.endswith(end) and name in self.fields)
        return next(ends, None)

    def plain_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.more]

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in self.more]


def stated(options: Mapping[str, Any]) -> dict[str, Any]:
    """Those that were given, as JSON would hold them."""
    given = ((key, value) for key, value in options.items() if value is not None and value != "")
    return {key: f"{value:f}" if isinstance(value, Decimal) else value for key, value in given}
