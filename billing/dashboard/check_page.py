"""“Check against my bill”: the form, what differs, and keeping a figure from the bill."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.store import is_sample, save_account, usage_for
from accounts.store.changes import editing
from accounts.usage.summary import LONGEST_BILL_DAYS
from billing.compare import BadScenario, parse_scenario
from billing.compare.facts import checked_values
from billing.compare.scenario import EARLIEST, LATEST
from billing.dashboard.bill_check import CannotCheck, Ours, figure_for, our_bill
from billing.dashboard.pages import refusal_words
from billing.engine import Line
from billing.operations import REFUSALS, scenario_for
from tariffs.store import book_for
from tariffs.terms.inputs import Value

CLOSE = Decimal("0.05")  # dollars that rounding alone can explain
SAME_USE = Decimal("0.01")
YEAR = timedelta(days=366)


class Figure(forms.DecimalField):
    """Takes a number as a bill prints it: $1,204.50, (3.10) or 3.10 CR."""

    def __init__(self, label: str, *, places: int = 2, **options: Any) -> None:
        options.setdefault("required", False)
        super().__init__(label=label, max_digits=9 + places, decimal_places=places, **options)
        self.widget = forms.TextInput({"class": "figure", "autocomplete": "off"})

    def to_python(self, value: Any) -> Any:
        text = str(value or "").upper().translate(str.maketrans("−", "-", "$, "))
        if text.endswith("CR") or (text.startswith("(") and text.endswith(")")):
            text = "-" + text.removesuffix("CR").strip("()")
        return super().to_python(text)


class BillForm(forms.Form):
    start = forms.DateField(label="Service from", widget=forms.DateInput({"type": "date"}))
    end = forms.DateField(label="Service to", widget=forms.DateInput({"type": "date"}))
    total = Figure(
        "Charges for these dates, in dollars", help_text="Electricity only, with no earlier balance."
    )
    kwh = Figure("kWh used (optional)", places=3, min_value=0, help_text="The kilowatt-hours that it bills.")

    def clean(self) -> None:
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        if not (start and end):
            return
        if end <= start:
            self.add_error("end", "This must be after the first date.")
        elif (end - start).days > LONGEST_BILL_DAYS:
            self.add_error("end", f"Check one bill at a time: at most {LONGEST_BILL_DAYS} days.")
        elif not EARLIEST + YEAR < start < LATEST - YEAR:
            self.add_error("start", "Check the year.")


@dataclass(frozen=True)
class Match:
    """One of our lines, or one that we lack, beside what the member's bill says."""

    label: str
    line: Line | None
    field: forms.BoundField
    theirs: Decimal | None

    @property
    def gap(self) -> Decimal | None:
        return None if self.theirs is None else self.theirs - (self.line.amount if self.line else 0)


@dataclass(frozen=True)
class Offer:
    """Figures that the member may keep, and our total with them."""

    figures: list[tuple[Value, Decimal]]
    total: Decimal


@require_safe
@never_cache
@account_page
def check(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    book = book_for(account.utility)
    form = BillForm(request.GET if "start" in request.GET else None)
    context: dict[str, Any] = {
        "account": account,
        "title": "Check against my bill",
        "is_sample": is_sample(account),
        "form": form,
        "kept": [
            (value, Decimal(str(account.values[value.name])))
            for value in book.values
            if value.name in account.values
        ],
    }
    try:
        usage = usage_for(account)
        if form.is_valid():
            given = form.cleaned_data
            ours = our_bill(usage, book, scenario_for(account, book, usage), given["start"], given["end"])
            context |= _findings(request, ours, given["total"], given["kwh"])
    except CannotCheck as refusal:
        form.add_error(None, str(refusal))
    except REFUSALS as refusal:
        return render(request, "billing/no_answer.html", context | {"refusal": refusal_words(refusal)})
    return render(request, "billing/check.html", context)


def _matches(request: HttpRequest, ours: Ours) -> tuple[forms.Form, list[Match]]:
    # Amounts typed beside one set of lines mean nothing beside another's.
    lines_of = _lines_key(ours.bill.start, ours.bill.end, len(ours.bill.lines))
    form = forms.Form(request.GET if request.GET.get("lines_of") == lines_of else {})
    entries: dict[str, tuple[str, Line | None]] = {
        **{f"line{index}": (line.label, line) for index, line in enumerate(ours.bill.lines)},
        **{f"value-{value.name}": (value.label, None) for value in ours.unknowns},
    }
    form.fields = {name: Figure(label) for name, (label, _) in entries.items()}
    form.is_valid()
    return form, [Match(*entry, form[name], form.cleaned_data.get(name)) for name, entry in entries.items()]


def _lines_key(start: date, end: date, count: int) -> str:
    return f"{start}_{end}_{count}"


def _findings(request: HttpRequest, ours: Ours, total: Decimal | None, kwh: Decimal | None) -> dict[str, Any]:
    bill, (lines_form, matches) = ours.bill, _matches(request, ours)
    if total is None and all(match.theirs is not None for match in matches if match.line) and bill.lines:
        total = sum((match.theirs for match in matches if match.theirs), Decimal(0))
    gap = None if total is None else total - bill.total
    is_same_use = kwh is None or abs(kwh - ours.kwh) <= max(Decimal(1), ours.kwh * SAME_USE)
    low, high = ours.range
    amounts = {m.field.name.removeprefix("value-"): m.theirs for m in matches if not m.line and m.theirs}
    offers = []
    if is_same_use and amounts:
        offers = _from_lines(ours, amounts)
    elif is_same_use and total is not None and abs(total - bill.total) > CLOSE and high - low < 1:
        offers = [] if any(match.gap for match in matches) else _from_total(ours, total)
    return {
        "ours": ours,
        "matches": matches,
        "lines_form": lines_form,
        "lines_of": _lines_key(bill.start, bill.end, len(bill.lines)),
        "differing": [match for match in matches if match.gap],
        "total": total,
        "gap": gap,
        "gap_size": gap and abs(gap),
        "agrees": gap is not None and abs(gap) <= CLOSE,
        "range": (low, high) if high - low >= 1 else None,
        "is_in_range": total is not None and low <= total <= high,
        "other_kwh": None if is_same_use else kwh,
        "offers": offers,
        "is_from_lines": bool(amounts),
    }


def _from_lines(ours: Ours, amounts: dict[str, Decimal]) -> list[Offer]:
    """Each in the order of a bill, so that a tax is taken on top of an adjustment."""
    figures = []
    for value in [value for value in ours.unknowns if value.name in amounts]:
        if (figure := figure_for(ours, value, amounts[value.name])) is not None:
            figures.append((value, figure))
            ours = ours.given({value.name: figure})
    return [Offer(figures, ours.bill.total)] if figures else []


def _from_total(ours: Ours, total: Decimal) -> list[Offer]:
    """A total cannot tell two unknowns apart, so each is offered as if it were the whole gap."""
    figures = ((value, figure_for(ours, value, total, is_total=True)) for value in ours.unknowns)
    return [
        Offer([(value, figure)], ours.given({value.name: figure}).bill.total)
        for value, figure in figures
        if figure
    ]


@require_POST
@account_page
def keep_values(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if forget := request.POST.get("forget"):
        with editing(account):
            account.values.pop(forget, None)
            save_account(account, ["values"])
        messages.success(request, "Your figure is removed.")
        return redirect("billing:check", account.uuid)
    book = book_for(account.utility)
    given = {
        v.name: request.POST[f"value-{v.name}"] for v in book.values if f"value-{v.name}" in request.POST
    }
    try:
        values = checked_values(book, parse_scenario({"utility": book.slug, "values": given}))
    except BadScenario as refusal:
        messages.error(request, f"That figure was not kept. {refusal.says}")
        return redirect("billing:check", account.uuid)
    if values:
        with editing(account):
            account.values |= {name: f"{figure:f}" for name, figure in values.items()}
            save_account(account, ["values"])
        messages.success(request, "Your comparison now includes what your bill showed.")
    return redirect("billing:comparison", account.uuid)
