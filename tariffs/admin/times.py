"""Holiday calendars, seasons, time-of-use windows and billing demands."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from tariffs import models
from tariffs.admin.base import BookInline, Fieldsets, section
from tariffs.admin.forms import ClockField, TermForm
from tariffs.admin.shared import SharedAdmin
from tariffs.store import book_for
from tariffs.terms import describe
from tariffs.terms.book import Book
from tariffs.terms.week import window_grids


@admin.register(models.HolidayCalendar)
class HolidayCalendarAdmin(SharedAdmin):
    about = "The days that a time-of-use window leaves out."
    fields = ["name", "holidays", "observed"]

    def describe(self, book: Book, term: Any) -> str:
        return describe.calendar_words(term)


@admin.register(models.Season)
class SeasonAdmin(SharedAdmin):
    about = "The months in which a price applies."
    fields = ["name", "months", "by_billing_month"]

    def describe(self, book: Book, term: Any) -> str:
        return describe.season_words(term)


class _ClockText(ClockField):
    """A browser's clock has no 24:00, so an end at midnight is shown as 00:00."""

    midnight = "00:00"

    def prepare_value(self, value: Any) -> Any:
        return "00:00" if value == "24:00" else value

    def to_python(self, value: Any) -> Any:
        time = super().to_python(self.prepare_value(value))
        return f"{time:%H:%M}".replace("00:00", self.midnight) if time is not None else None


class _EndText(_ClockText):
    midnight = "24:00"


class HoursForm(TermForm):
    start = _ClockText(label="From")
    end = _EndText(label="Until")


class HoursInline(BookInline):
    model = models.Hours
    form = HoursForm
    verbose_name, verbose_name_plural = "span of hours", "hours"
    fields = [("start", "end", "except_holidays"), "days", "months"]
    about = (
        "On the utility's clock. An end before the start runs past midnight; midnight to midnight is all day."
    )


@admin.register(models.Window)
class WindowAdmin(SharedAdmin):
    about = "Named hours of the week, such as on-peak, that energy prices and demands go by."
    fields = ["name", "outside"]

    def describe(self, book: Book, term: Any) -> str:
        return describe.window_words(term)

    def get_inlines(self, request: HttpRequest, obj: Any = None) -> Any:
        return [] if obj and obj.frozen_by() else [HoursInline]

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        grids = window_grids(book_for(row.utility), row.name) if row else []
        return super().form_context(request, row) | {"grids": grids}


@admin.register(models.Demand)
class DemandAdmin(SharedAdmin):
    about = "How the kW of a demand charge are measured."

    def describe(self, book: Book, term: Any) -> str:
        return describe.demand_words(book, term)

    def open_fieldsets(self, row: Any) -> Fieldsets:
        ratchet = ["percent", "periods", "counts_own_period", "basis", "season"]
        return [
            (None, {"fields": ["name", "minutes", "window", "coincident"]}),
            section(row, "Ratchet", [f"ratchet_{name}" for name in ratchet]),
            section(
                row, "Power factor, floors and excess", ["power_factor", "floor_kw", "floor_fact", "less"]
            ),
        ]
