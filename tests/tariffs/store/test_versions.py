"""What is published is frozen, by whatever door."""

from datetime import date
from decimal import Decimal

import pytest
from django.db import transaction

from tariffs import models
from tariffs.store import book_for
from tariffs.store.guard import Refused
from tariffs.store.versions import new_draft, publish, raised, withdraw
from tests.tariffs.valley import latest, schedule


def resaved(row, **cells):
    vars(row).update(cells)
    row.save()


CHANGES = {
    "save a charge": lambda: resaved(latest("R").charges.first(), price=Decimal(1)),
    "update charges": lambda: models.Charge.objects.update(price=Decimal(1)),
    "add a charge": lambda: latest("R").charges.create(label="More", per="month", price=Decimal(1)),
    "delete a charge": lambda: latest("R").charges.first().delete(),
    "narrow a charge": lambda: latest("PCA").charges.first().rates.add(schedule("R")),
    "move a version": lambda: resaved(latest("R"), effective=date(2024, 2, 1)),
    "delete a rate": lambda: schedule("GS").delete(),
    "move a window": lambda: resaved(models.Hours.objects.get(), start="15:00"),
    "empty a window": lambda: models.Window.objects.get(name="Off-peak").outside.clear(),
    "drop a holiday": lambda: models.HolidayCalendar.objects.update(observed=False),
    "change a ratchet": lambda: models.Demand.objects.update(ratchet_percent=Decimal(60)),
    "change who pays a rider": lambda: models.Condition.objects.filter(name="In Alder").update(opposite=True),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_nothing_that_published_prices_rest_on_can_change(valley, change):
    before = book_for(valley)
    with pytest.raises(models.Frozen, match="was published"), transaction.atomic():
        change()
    assert book_for(valley) is before


def test_a_frozen_window_can_be_renamed(valley):
    resaved(models.Window.objects.get(name="On-peak"), name="Evening")
    assert book_for(valley).rate("TOU").versions[0].charges[1].window == "Evening"


@pytest.mark.parametrize(
    ("price", "percent", "expected"),
    [("0.10994", "5", "0.11544"), ("17", "2.5", "17.43"), ("-0.55", "10", "-0.61"), ("2.00", "-50", "1.00")],
)
def test_a_raised_price_is_rounded_half_away_from_zero(price, percent, expected):
    assert str(raised(Decimal(price), Decimal(percent))) == expected


def test_a_percentage_change_leaves_percentages_alone(valley):
    draft = new_draft(
        schedule("FRANCHISE"), date(2025, 1, 1), "test", like=latest("FRANCHISE"), percent=Decimal(50)
    )
    assert draft.charges.get().price == Decimal("0.03")


def test_a_draft_is_published_only_once(analyst):
    draft = new_draft(schedule("R"), date(2025, 1, 1), analyst, like=latest("R"))
    publish(draft, analyst)
    with pytest.raises(Refused, match="not a draft any more"):
        publish(draft, analyst)


def test_a_faulty_draft_stays_a_draft(analyst):
    with pytest.raises(Refused, match="it has no charges"):
        publish(new_draft(schedule("R"), date(2025, 1, 1), analyst), analyst)
    assert latest("R").is_draft


def test_withdrawing_a_rates_only_version_hides_it_everywhere(analyst):
    withdraw(latest("TOU"), analyst, "Not approved")
    book = book_for("valley")
    assert [rate.code for rate in book.rates] == list(book.riders[0].rates) == ["R", "GS"]
