"""The form for typed bills or days."""

from collections.abc import Mapping
from dataclasses import astuple
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms

from accounts.pages.typed_rows import DAY, MOST_ROWS, SHORTEST_BILL, Row, Sheet
from accounts.readers.limits import FIRST_YEAR
from accounts.usage.typed import BadBills, TypedBill
from accounts.usage.words import say_date
from tariffs.terms.base import plain

FIGURES = {"kwh": "kWh used", "received": "kWh sent back", "kw": "Demand in kW"}
_COLUMNS = {"end_date": "date", "delivered_kwh": "kwh", "received_kwh": "received", "demand_kw": "kw"}


class TypedForm(forms.Form):
    """A row for each bill, by the read date that ends it; or a row for each day. Empty rows are skipped."""

    # The saved bills that the page opened with, so that saving can tell what the member changed.
    shown = forms.CharField(
        label="Saved rows", max_length=100 * MOST_ROWS, required=False, widget=forms.HiddenInput
    )

    def __init__(self, data: Mapping[str, Any] | None, sheet: Sheet, today: date, *, daily: bool) -> None:
        super().__init__(data)
        self.daily, self.today, self.sheet = daily, today, sheet
        self.initial["shown"] = " ".join(_as_text(row.bill) for row in sheet.rows if row.bill)
        self.figures = dict(FIGURES)
        if daily and not _has_demand(data, sheet):
            del self.figures["kw"]
        if not daily:
            self.fields["start"] = _date_field("The first bill starts on", sheet.start_date)
            self.fields["start"].required = True
            self.fields["start"].help_text = "Each later bill starts on the date in the row above it."
            self.fields["suggested_start"] = forms.CharField(
                initial=str(sheet.start_date), required=False, widget=forms.HiddenInput
            )
        # The list may have changed in another tab, so a form that was sent has the rows that were sent.
        rows = sheet.rows if data is None else [Row(None)] * _count_rows(data)
        self.numbers = range(1, len(rows) + 1)
        for number, row in zip(self.numbers, rows, strict=True):
            self._add_row(number, row)

    def _add_row(self, number: int, row: Row) -> None:
        name, bill = f"Row {number}", row.bill
        self.fields[f"date-{number}"] = _date_field(
            f"{name}, {'day' if self.daily else 'read date'}", row.day
        )
        saved = (bill.delivered_kwh, bill.received_kwh or None, bill.demand_kw) if bill else (None,) * 3
        for (key, label), figure in zip(self.figures.items(), saved, strict=False):
            self.fields[f"{key}-{number}"] = forms.DecimalField(
                label=f"{name}, {label}",
                initial=None if figure is None else plain(figure),
                min_value=0,
                max_digits=15,
                decimal_places=3,
                required=False,
            )

    @property
    def rows(self) -> list[list[tuple[str, forms.BoundField]]]:
        headings = {"date": "Day" if self.daily else "Read date", **self.figures}
        return [[(label, self[f"{key}-{n}"]) for key, label in headings.items()] for n in self.numbers]

    def clean_shown(self) -> set[TypedBill]:
        """A start date with no figures stands for the bill that starts then, as it is saved now."""
        texts = set(self.cleaned_data["shown"].split())
        by_date = {row.bill for row in self.sheet.rows if row.bill and str(row.bill.start_date) in texts}
        try:
            return by_date | {_from_text(text) for text in texts if "," in text}
        except (ValueError, ArithmeticError, TypeError):
            raise forms.ValidationError("This page is damaged. Open it afresh.") from None

    def clean(self) -> None:
        self.bills: dict[int, TypedBill] = {}  # by row
        if self.errors:
            return
        for name, day in list(self.cleaned_data.items()):
            if isinstance(day, date) and not date(FIRST_YEAR, 1, 1) <= day <= self.today:
                self.add_error(name, "This date is in the future, or too long ago.")
                return
        last_date: Any = self.cleaned_data.get("start")
        for number in self.numbers:
            day, kwh, received, kw = (self.cleaned_data.get(f"{key}-{number}") for key in ("date", *FIGURES))
            if kwh is None and (received is not None or kw is not None):
                self.add_error(f"kwh-{number}", "Enter the kWh used, or clear the row.")
            elif kwh is not None and day is None:
                self.add_error(f"date-{number}", "Enter the date, or clear the row.")
            elif kwh is not None and day is not None:
                if not (self.daily or self.bills or self.errors):
                    last_date = self._first_start(number, day, last_date)
                dates = (day, day + DAY) if self.daily else (last_date, day)
                self.bills[number] = TypedBill(*dates, kwh, received or Decimal(0), kw)
            last_date = day or last_date

    def _first_start(self, number: int, end_date: date, date_above: date) -> date:
        """Where the first filled row starts: on the date that the member gave, or else the one above it."""
        start: date = self.cleaned_data["start"]
        if str(start) == (self.cleaned_data["suggested_start"] or str(self.sheet.start_date)):
            return date_above
        for above in range(number - 1, 0, -1):
            day = self.cleaned_data[f"date-{above}"]
            if day and start + SHORTEST_BILL <= day <= end_date - SHORTEST_BILL:
                self.add_error(
                    "start",
                    f"Your first bill would run from {say_date(start)} to {say_date(end_date)}, past the "
                    f"read date in empty row {above}. Give the day on which the bill in row {number} starts, "
                    f"or clear the date in row {above} if the bill is that long.",
                )
                break
        return start

    def show(self, fault: BadBills) -> None:
        """Puts a refusal beside the figure at fault."""
        rows = [number for number, bill in self.bills.items() if bill is fault.bill]
        self.add_error(f"{_COLUMNS[fault.field]}-{rows[0]}" if rows else None, str(fault))


def _as_text(bill: TypedBill) -> str:
    return ",".join("" if part is None else str(part) for part in astuple(bill))


def _from_text(text: str) -> TypedBill:
    start, end, kwh, received, kw = text.split(",")
    dates = date.fromisoformat(start), date.fromisoformat(end)
    return TypedBill(*dates, Decimal(kwh), Decimal(received), Decimal(kw) if kw else None)


def _has_demand(data: Mapping[str, Any] | None, sheet: Sheet) -> bool:
    """Only a program gives a day its demand, which the page must then show, or it would be lost."""
    if data is not None:
        return "kw-1" in data
    return any(row.bill and row.bill.demand_kw is not None for row in sheet.rows)


def _count_rows(data: Mapping[str, Any]) -> int:
    sent = (n for n in range(1, 2 * MOST_ROWS) if any(f"{key}-{n}" in data for key in ("date", *FIGURES)))
    return max(sent, default=1)


def _date_field(label: str, day: date | None) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    return forms.DateField(label=label, initial=day, required=False, widget=widget)
