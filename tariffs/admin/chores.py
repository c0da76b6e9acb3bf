"""The short forms for a new cost adjustment, avoided cost or any other dated value."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from tariffs import models
from tariffs.admin.forms import Confirmable, DayField
from tariffs.admin.pages import sent, show, today_at
from tariffs.admin.sheet import value_words
from tariffs.admin.slips import amount_slips, unit_of
from tariffs.models.fields import PrintedDecimal
from tariffs.store import book_for, upkeep
from tariffs.store.guard import lock
from tariffs.store.history import record
from tariffs.terms.book import Book, named
from tariffs.terms.describe import date_words, sentence
from tariffs.terms.inputs import Review, Value


class AmountsForm(Confirmable):
    effective = DayField(label="From", help_text="It holds until the next amount's date.")

    def __init__(self, *args: Any, book: Book, values: list[Value], today: date, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["effective"] = today.replace(day=1)
        self.book = book
        self.values = {f"amount_{value.name}": value for value in values}
        for name, value in self.values.items():
            self.fields[name] = PrintedDecimal(
                label=", ".join(filter(None, (value.label, value.unit or unit_of(book, value)))),
                required=len(values) == 1,
                help_text=f"{sentence(f'now: {value_words(value, today)}')} {value.help}".strip(),
            )
        self.order_fields(["effective", *self.values, "sure"])

    def amounts(self) -> list[tuple[Value, Decimal]]:
        given = ((value, self.cleaned_data[name]) for name, value in self.values.items())
        return [(value, amount) for value, amount in given if amount is not None]

    def clean(self) -> None:
        if self.errors:
            return
        if not self.amounts():
            self.add_error(None, "Enter at least one amount.")
        effective = self.cleaned_data["effective"]
        self.ask_to_confirm(
            [says for value, new in self.amounts() for says in amount_slips(self.book, value, effective, new)]
        )


@transaction.atomic
def _enter(utility: models.Utility, form: AmountsForm, who: object) -> None:
    lock(utility)
    effective = form.cleaned_data["effective"]
    for value, amount in form.amounts():
        row = models.Value.objects.get(utility=utility, name=value.name)
        dated = row.amounts.filter(effective=effective).first() or models.Amount(
            value=row, effective=effective
        )
        replaced = f", in place of {dated.amount:f}" if dated.pk else ""
        dated.amount = amount
        dated.save()
        record(who, row, f"Entered {amount:f} from {effective}{replaced}.")


def _amounts_page(
    request: HttpRequest, utility: models.Utility, title: str, values: list[Value]
) -> HttpResponse:
    if not values:
        messages.info(request, "No published charge takes such a value. Add one to a rate, rider or program.")
        return redirect("admin:index")
    form = sent(request, AmountsForm, book=book_for(utility), values=values, today=today_at(utility))
    if form.is_valid():
        _enter(utility, form, request.user)
        since = date_words(form.cleaned_data["effective"])
        messages.success(request, f"Entered from {since}. Members' comparisons are being refreshed.")
        return redirect("admin:index")
    # What changes once a year is folded away from what changes every month.
    seldom = [name for name, value in form.values.items() if value.review == Review.YEARLY]
    folded = seldom if len(seldom) < len(values) and not form.errors else []
    return show(
        request,
        "amounts",
        title,
        about="Leave a box empty to keep its amount." if len(values) > 1 else "",
        form=form,
        folded=folded,
        button="Save",
    )


def cost_adjustment(request: HttpRequest, utility: models.Utility) -> HttpResponse:
    values = upkeep.cost_adjustments(book_for(utility), today_at(utility))
    return _amounts_page(request, utility, "Enter the cost adjustment", values)


def avoided_cost(request: HttpRequest, utility: models.Utility) -> HttpResponse:
    values = upkeep.avoided_costs(book_for(utility), today_at(utility))
    return _amounts_page(request, utility, "Enter the avoided cost", values)


def one_amount(request: HttpRequest, utility: models.Utility, value_id: int) -> HttpResponse:
    if not (row := models.Value.objects.filter(utility=utility, pk=value_id).first()):
        raise Http404
    return _amounts_page(request, utility, "Enter a new amount", [named(book_for(utility).values, row.name)])
