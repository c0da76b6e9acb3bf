"""The form under every row of a book: it holds the row to the same rules as a term in a YAML book."""

from copy import copy
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar

from django import forms
from django.db.models import Model
from django.forms.models import construct_instance
from pydantic import ValidationError

from tariffs.models import Row
from tariffs.models.fields import PrintedDecimal
from tariffs.store.tables import KEYS, table_of
from tariffs.terms.describe import sentence
from tariffs.terms.refusals import problem_words

_YEARS = range(1970, 2101)
IN_DOLLARS = "Enter a number of dollars: 8.5 cents is 0.085."


class DayField(forms.DateField):
    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and value.year not in _YEARS:
            raise forms.ValidationError(f"Check the year: it must be from {_YEARS[0]} to {_YEARS[-1]}.")


class ClockField(forms.TimeField):
    widget = forms.TimeInput(attrs={"type": "time"}, format="%H:%M")

    def __init__(self, **options: Any) -> None:
        super().__init__(input_formats=["%H:%M"], **options)


class PrintedPercent(PrintedDecimal):
    """Takes 3.5 with or without its percent sign."""

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.strip().removesuffix("%") if isinstance(value, str) else value)


class PercentField(PrintedPercent):
    """Staff type 2, and the charge keeps 0.02."""

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=-1, max_value=1, **options)
        self.error_messages.update(dict.fromkeys(("min_value", "max_value"), "Give from −100 to 100."))

    def prepare_value(self, value: Any) -> Any:
        return super().prepare_value(value.scaleb(2) if isinstance(value, Decimal) else value)

    def to_python(self, value: Any) -> Any:
        number = super().to_python(value)
        return number.scaleb(-2) if number and number.is_finite() and abs(number.adjusted()) < 99 else number


class Confirmable(forms.Form):
    """Stops once, with a box to tick, at what is odd but may be meant."""

    sure = forms.BooleanField(
        label="I have checked, and it is right", required=False, widget=forms.HiddenInput
    )

    def ask_to_confirm(self, doubts: list[str]) -> None:
        if doubts and not self.cleaned_data.get("sure"):
            self.fields["sure"].widget = forms.CheckboxInput()
            self.add_error(None, forms.ValidationError(doubts))


class RefusableForm(forms.ModelForm[Any]):
    refusals: ClassVar[list[str]] = []  # why saving these same answers was just undone
    settled: ClassVar[dict[str, Any]] = {}  # of a new row: what its address says, such as its utility

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, held in self.settled.items():
            setattr(self.instance, name, held)

    def full_clean(self) -> None:
        super().full_clean()
        for refusal in self.refusals if self.is_bound and not self.errors else ():
            self.add_error(None, refusal)


class TermForm(RefusableForm):
    def clean(self) -> dict[str, Any] | None:
        if not self.errors:
            row = construct_instance(self, copy(self.instance))
            self.complete(row)
            self._check_term(row)
            self._check_name_is_free(row)
        return super().clean()

    def complete(self, row: Any) -> None:
        """Sets the columns that are not fields of the form, here and on the instance."""

    def fault(self, name: str, says: str) -> None:
        self.add_error(name if name in self.fields else None, says)

    def _cells(self, row: Row) -> dict[str, Any]:
        table, cells = table_of(type(row)), {}
        for name, columns in table.columns.items():
            given = [cell for column in columns if (cell := getattr(row, column.name)) not in (None, "")]
            if len(given) > 1:
                self.fault(columns[1].name, "Choose an account question or a dated value, not both.")
            if given:
                cells[name] = _key(given[0]) if isinstance(given[0], Model) else given[0]
        for name in table.lists:
            stored = getattr(row, name).all() if row.pk else ()
            cells[name] = [_key(item) for item in self.cleaned_data.get(name, stored)]
        return cells

    def _check_term(self, row: Row) -> None:
        table = table_of(type(row))
        try:
            table.term.model_validate(self._cells(row))
        except ValidationError as refusal:
            for error in refusal.errors():
                name = str(error["loc"][0]) if error["loc"] else ""
                # Its parts, such as a climate's months, have forms of their own.
                if name not in table.children:
                    words = problem_words(error)
                    whole = error["type"] == "value_error"
                    self.fault(name, sentence(words if whole else f"this {words}"))

    def _check_name_is_free(self, row: Any) -> None:
        model = row._meta.concrete_model
        if (key := KEYS.get(model)) and (row.pk is None or key in self.changed_data):
            others = type(row).objects.filter(utility=row.utility).exclude(pk=row.pk)
            if others.filter(**{f"{key}__iexact": getattr(row, key)}).exists():
                self.fault(key, f"Another {row._meta.verbose_name} already has this {key}.")


def _key(row: Any) -> str:
    return str(getattr(row, KEYS[row._meta.concrete_model]))
