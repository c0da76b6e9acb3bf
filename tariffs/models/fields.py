"""Columns that Django lacks: a decimal that keeps its printed digits, and a short list."""

import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import DecimalValidator
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils.text import capfirst

_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


class PrintedDecimal(forms.DecimalField):
    """Takes a number as a rate book prints it, and keeps its digits."""

    # No `inputmode`: a phone's number pad has no minus sign.
    widget = forms.TextInput(attrs={"class": "number", "autocomplete": "off"})

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_digits": 20, "decimal_places": 10, **options})

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(initial, data) or self.prepare_value(initial) != self.prepare_value(
            self.to_python(data)
        )

    def prepare_value(self, value: Any) -> Any:
        return f"{value:f}" if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = value.replace("$", "").replace("−", "-").strip()
            # Only commas that set off thousands go: "0,125" is refused, not read as 125.
            value = value.replace(",", "") if _GROUPED.fullmatch(value) else value
        return super().to_python(value)


class ExactField(models.Field[Any, Any]):
    """2.00 comes back as 2.00. SQLite would keep a DecimalField as a float, so there it is text."""

    default_validators = [DecimalValidator(max_digits=20, decimal_places=10)]
    empty_strings_allowed = False

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "numeric" if connection.vendor == "postgresql" else "text"

    def to_python(self, value: Any) -> Decimal | None:
        try:
            return None if value is None else Decimal(str(value))
        except InvalidOperation:
            raise ValidationError(f"“{value}” is not a number.") from None

    def from_db_value(self, value: Any, *_: Any) -> Decimal | None:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else f"{self.to_python(value):f}"

    def formfield(self, *_: Any, **kwargs: Any) -> Any:
        return super().formfield(**{"form_class": PrintedDecimal, **kwargs})


class _Lines(forms.CharField):
    widget = forms.Textarea(attrs={"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list | tuple) else value

    def to_python(self, value: Any) -> Any:
        return [line.strip() for line in (value or "").splitlines() if line.strip()]


class ListField(models.Field[Any, list[str]]):
    """A few words, one a line. Given `options`, they are ticked from those."""

    def __init__(self, *args: Any, options: Iterable[tuple[str, str]] = (), **kwargs: Any) -> None:
        self.options = dict(options)
        super().__init__(*args, **{"default": list, **kwargs})

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> list[str]:
        return value.splitlines() if isinstance(value, str) else [str(item) for item in value or ()]

    def from_db_value(self, value: Any, *_: Any) -> list[str]:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> str:
        return "\n".join(self.to_python(value))

    def value_to_string(self, obj: models.Model) -> str:
        return self.get_prep_value(self.value_from_object(obj))

    def formfield(self, *_: Any, **kwargs: Any) -> Any:
        kwargs["show_hidden_initial"] = False
        if not self.options:
            return super().formfield(**{"form_class": _Lines, **kwargs})
        return forms.MultipleChoiceField(
            label=capfirst(self.verbose_name),
            help_text=self.help_text,
            required=not self.blank,
            choices=self.options.items(),
            widget=forms.CheckboxSelectMultiple(attrs={"class": "ticks"}),
        )


def exact(label: str, help_text: str = "") -> ExactField:
    """A number that may be left out."""
    return ExactField(label, null=True, blank=True, help_text=help_text)


def link(to: str, label: str, help_text: str = "", *, back: str = "+", **options: Any) -> Any:
    """An optional reference to a shared row, which cannot be deleted while anything points to it."""
    return models.ForeignKey(
        to,
        models.RESTRICT,
        related_name=back,
        null=True,
        blank=True,
        verbose_name=label,
        help_text=help_text,
        **options,
    )
