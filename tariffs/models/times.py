"""Rows that say when a price applies."""

from django.db import models

from tariffs.models import choices
from tariffs.models.base import NamedRow, Row
from tariffs.models.fields import ListField, exact, link
from tariffs.models.utility import Utility


class HolidayCalendar(NamedRow):
    holidays = ListField(options=choices.holidays())
    observed = models.BooleanField(
        "as observed",
        default=False,
        help_text="A Saturday's holiday moves to Friday, and a Sunday's to Monday.",
    )

    used_by = ("hours",)


class Season(NamedRow):
    months = ListField(options=choices.month_ticks())
    by_billing_month = models.BooleanField(
        default=False,
        help_text="A whole bill goes by the month of its last day. Otherwise each day goes by its own date.",
    )

    used_by = ("charges", "demands", "conditions")


class Window(NamedRow):
    outside = models.ManyToManyField(
        "self",
        symmetrical=False,
        blank=True,
        related_name="inside",
        verbose_name="leaving out",
        help_text="For off-peak, tick on-peak here and list no hours: it is then all other hours.",
    )

    used_by = ("charges", "demands", "inside")

    class Meta(NamedRow.Meta):
        verbose_name = "time-of-use window"


class Hours(Row):
    window = models.ForeignKey(Window, models.CASCADE, related_name="hours")
    start = models.CharField("from", max_length=5)
    end = models.CharField("until", max_length=5, help_text="An end before the start runs past midnight.")
    days = ListField(options=choices.weekdays(), blank=True, help_text="Tick none for every day.")
    months = ListField(options=choices.month_ticks(), blank=True, help_text="Tick none for all year.")
    except_holidays = link("HolidayCalendar", "except on", back="hours")

    utility_path = "window__utility"

    class Meta:
        verbose_name = verbose_name_plural = "hours"

    def __str__(self) -> str:
        return f"{self.start} to {self.end}"

    def frozen_by(self, seen: frozenset[Row] = frozenset()) -> Row | None:
        return self.window.frozen_by(seen)


class Event(Row):
    utility = models.ForeignKey(Utility, models.CASCADE, related_name="events")
    kind = models.CharField(max_length=30, choices=choices.event_kinds)
    start = models.DateTimeField()
    end = models.DateTimeField()
    price = exact("price per kWh", "Only where a price is announced for each event.")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}, {self.start.astimezone(self.utility.zone):%Y-%m-%d %H:%M}"
