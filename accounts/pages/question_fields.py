"""A rate book's questions and programs as form fields, and the answers as a scenario states them."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms

from tariffs.terms.base import plain
from tariffs.terms.charges import Per
from tariffs.terms.inputs import Fact, FactKind, Value
from tariffs.terms.questions import TOWN
from tariffs.terms.schedules import Program, ProgramKind

YES_NO = [("true", "Yes"), ("false", "No"), ("", "I don’t know")]


def field_name(question: Fact | Value) -> str:
    return f"{'fact' if isinstance(question, Fact) else 'value'}-{question.name}"


def question_field(question: Fact | Value) -> forms.Field:
    if isinstance(question, Value):
        return _number(question.label, question.unit, question.help)
    if question.kind == FactKind.NUMBER:
        return _number(question.question, question.unit, question.help, 0, question.at_most)
    if question.kind == FactKind.YES_NO:
        return forms.TypedChoiceField(
            label=question.question,
            help_text=question.help,
            choices=YES_NO,
            coerce=lambda answer: answer == "true",
            required=False,
            widget=forms.RadioSelect,
        )
    unanswered = "None of these" if question.name == TOWN else "I don’t know"
    choices = [("", unanswered), *((choice, choice) for choice in question.choices)]
    return forms.ChoiceField(
        label=question.question, help_text=question.help, choices=choices, required=False
    )


def program_fields(program: Program, held: Mapping[str, Any]) -> dict[str, forms.Field]:
    """How much of a program the member has, by the key that a scenario gives it. `held` is as stored."""
    charges = program.versions[-1].charges if program.versions else ()
    units = {charge.per for charge in charges}
    fields: dict[str, forms.Field] = {}
    if Per.KWH_GREEN in units:
        fields["percent"] = _number("Share of your use", "percent", "", 1, 100)
    if Per.GREEN_BLOCK in units:
        fields["blocks"] = forms.IntegerField(
            label="Blocks a month", min_value=1, max_value=10**5, required=False
        )
    if program.kind == ProgramKind.COMMUNITY_SOLAR:
        fields["kw"] = _number("Size of your share", "kW", "", Decimal("0.01"), 10**5)
        if "monthly_kwh" in held:
            fields["monthly_kwh"] = _number("What your share makes", "kWh a month", "", 0, 10**9)
    if sources := dict.fromkeys(charge.option for charge in charges if charge.option):
        fields["source"] = forms.ChoiceField(
            label="Source", choices=[(s, s) for s in sources], required=False
        )
    return fields


def offer_stored(field: forms.Field, stored: Any) -> None:
    """A list must hold the stored answer, or the browser would send its first choice in place of it."""
    if isinstance(field, forms.ChoiceField) and not field.valid_value(stored):
        listed: Any = field.choices
        field.choices = [*listed, (stored, stored)]


def as_stored(answer: Any) -> Any:
    return plain(answer) if isinstance(answer, Decimal) else answer


def as_shown(stored: Any) -> Any:
    return str(stored).lower() if isinstance(stored, bool) else stored


def _number(
    label: str, unit: str, hint: str, least: Decimal | int | None = None, most: Decimal | int | None = None
) -> forms.Field:
    return forms.DecimalField(
        label=f"{label} ({unit})" if unit else label,
        help_text=hint,
        min_value=least,
        max_value=most,
        max_digits=16,
        decimal_places=8,
        required=False,
        widget=forms.NumberInput({"step": "any"}),
    )
