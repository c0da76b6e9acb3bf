"""Prices that are allowed but seldom meant."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.admin.drafting import NewVersionForm
from tariffs.admin.slips import amount_slips, charge_slips
from tariffs.store.versions import new_draft, raised
from tariffs.terms.book import named
from tariffs.terms.charges import Charge
from tariffs.terms.schedules import Version
from tests.tariffs.valley import book_with, schedule

BOOK, DAY = book_with(), date(2025, 1, 1)


def slips(new, old=None):
    def version(charge):
        return Version(effective=DAY, charges=[Charge(label="X", **charge)])

    return " ".join(charge_slips(BOOK, BOOK.program("net-metering"), old and version(old), version(new)))


@pytest.mark.parametrize(
    ("new", "old", "says"),
    [
        ({"per": "kwh", "price": "21.5"}, None, "If you meant 21.5 cents, write 0.215."),
        ({"per": "kwh-banked", "price": "0.03"}, None, "To pay it to them, give it a minus sign."),
        ({"per": "kwh-banked", "value": "avoided_cost"}, None, "tick “The value is paid to the member”"),
        ({"per": "kwh-received", "price": "-0.03"}, None, "already takes off the bill"),
        ({"per": "month", "price": "0.60"}, {"per": "month", "price": "-0.55"}, "Check the minus sign"),
    ],
)
def test_a_likely_slip_is_named(new, old, says):
    assert says in slips(new, old)


def test_what_is_usual_or_was_published_before_is_not_questioned():
    assert not slips({"per": "kwh-banked", "price": "-0.03"})
    assert not slips({"per": "kwh", "price": "1.40", "event": "critical-peak"})
    assert not slips({"per": "kwh", "price": "1.25"}, {"per": "kwh", "price": "1.20"})


def test_a_slip_must_be_confirmed_before_publishing(tab, monkeypatch):
    monkeypatch.setattr("tariffs.admin.preview.samples_for", lambda proposal: [])
    draft = new_draft(schedule("PCA"), DAY, "test")
    draft.charges.create(label="Storms", per="kwh", price=Decimal(2), stage="adjustment")
    tab.open(f"/admin/tariffs/version/{draft.pk}/preview/")
    assert "If you meant 2 cents, write 0.02." in tab.text
    assert tab.labels == ["I have checked the warnings, and the draft is right"]


def test_an_amount_in_cents_is_caught_by_its_charge_where_the_value_has_no_unit():
    value = named(BOOK.values, "pca").model_copy(update={"unit": "", "amounts": ()})
    assert "is large for “$ per kWh”" in next(amount_slips(BOOK, value, DAY, Decimal("0.8")))
    assert not list(amount_slips(BOOK, value, DAY, Decimal("0.008")))


@pytest.mark.parametrize(
    ("price", "per", "expected"),
    [("0.10", "kwh", "0.1040"), ("0.50", "day", "0.5200"), ("20", "month", "20.80")],
)
def test_four_percent_moves_a_price_that_was_typed_with_few_places(price, per, expected):
    form = NewVersionForm({"effective": DAY, "percent": "4%"})
    assert form.is_valid()
    assert str(raised(Decimal(price), form.cleaned_data["percent"], per)) == expected
