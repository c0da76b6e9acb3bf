"""Typing in kWh from bills, or day by day."""

from calendar import monthrange
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.readers.limits import FIRST_YEAR
from accounts.store.typed import store_bills
from accounts.usage.summary import BadBills, TypedBill

BILLS, DAYS = 12, 31
DAY = timedelta(days=1)
FIGURES = {"kwh": "kWh used", "received": "kWh sent back", "kw": "Demand in kW"}


class TypedForm(forms.Form):
    """A row for each bill, by the read date that ends it; or a row for each day. Empty rows are skipped."""

    def __init__(self, data: Any, account: ServiceAccount, today: date, *, daily: bool) -> None:
        super().__init__(data)
        self.daily, self.today = daily, today
        self.figures = {key: label for key, label in FIGURES.items() if not (daily and key == "kw")}
        dates = [today - DAY * ago for ago in range(DAYS, 0, -1)] if daily else _read_dates(account, today)
        if not daily:
            self.fields["start"] = _date_field("The first bill starts on", dates.pop(0))
            self.fields["start"].required = True
        self.numbers = range(1, len(dates) + 1)
        for number, day in zip(self.numbers, dates, strict=True):
            row = f"Row {number}"
            self.fields[f"date-{number}"] = _date_field(f"{row}, {'day' if daily else 'read date'}", day)
            for key, label in self.figures.items():
                self.fields[f"{key}-{number}"] = forms.DecimalField(
                    label=f"{row}, {label}", min_value=0, max_digits=12, decimal_places=3, required=False
                )

    @property
    def rows(self) -> list[list[tuple[str, forms.BoundField]]]:
        headings = {"date": "Day" if self.daily else "Read date", **self.figures}
        return [[(label, self[f"{key}-{n}"]) for key, label in headings.items()] for n in self.numbers]

    def clean(self) -> None:
        self.bills: list[TypedBill] = []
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
                dates = (day, day + DAY) if self.daily else (last_date, day)
                self.bills.append(TypedBill(*dates, kwh, received or Decimal(0), kw))
            last_date = day or last_date


def _date_field(label: str, day: date) -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    return forms.DateField(label=label, initial=day, required=False, widget=widget)


def _read_dates(account: ServiceAccount, today: date) -> list[date]:
    """The account's likely read dates around its last twelve bills."""
    dates = []
    for ago in range(BILLS + 1, -1, -1):
        year, month = divmod(today.year * 12 + today.month - 1 - ago, 12)
        dates.append(date(year, month + 1, min(account.read_day, monthrange(year, month + 1)[1])))
    return [day for day in dates if day <= today][-BILLS - 1 :]


@account_page
@rate_limit("typed", "60/h")
def typed(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    data = request.POST if request.method == "POST" else None
    today = timezone.localdate(timezone=account.zone)
    form = TypedForm(data, account, today, daily=request.GET.get("by") == "day")
    if form.is_valid():
        try:
            source = store_bills(account, form.bills)
        except BadBills as error:
            form.add_error(None, str(error))
        else:
            return redirect("accounts:source_done", account.uuid, source.uuid)
    return render(request, "accounts/typed.html", {"account": account, "form": form})
