"""One-off fees, doubts about the book, the climate, and the history."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.defaultfilters import linebreaksbr
from django.urls import URLPattern
from django.views.decorators.http import require_POST

from tariffs import models
from tariffs.admin.base import BookAdmin, BookInline
from tariffs.admin.pages import remembered_utility
from tariffs.store.history import record
from tariffs.terms.describe import dollars


@admin.register(models.Fee)
class FeeAdmin(BookAdmin):
    about = "Listed on the utility's page, and never put on a bill."
    list_display = ["label", "price", "note"]
    search_fields = ["label"]
    fields = ["label", "amount", "note", "source", "waived_by_prepaid", "panels_above_kw"]

    @admin.display(description="Amount")
    def price(self, fee: models.Fee) -> str:
        return "No figure" if fee.amount is None else dollars(fee.amount)


@require_POST
@transaction.atomic
def _confirm(request: HttpRequest, doubt: models.Doubt) -> HttpResponse:
    doubt.confirmed = True
    doubt.save()
    record(request.user, doubt, "Confirmed: this is how the utility bills.")
    messages.success(request, f"Confirmed: {doubt}")
    return redirect("admin:index")


@admin.register(models.Doubt)
class DoubtAdmin(BookAdmin):
    about = "Where the printed book is unclear, and how it is read here."
    list_display = ["reading", "concerns", "confirmed"]
    list_filter = ["confirmed"]
    list_select_related = ["about"]
    fields = ["text", "about", "confirmed"]

    def get_urls(self) -> list[URLPattern]:
        return [self.route("confirm/", _confirm, "confirm"), *super().get_urls()]

    @admin.display(description="Reading")
    def reading(self, doubt: models.Doubt) -> str:
        return doubt.text

    @admin.display(description="About")
    def concerns(self, doubt: models.Doubt) -> str:
        return doubt.about.code if doubt.about else "The book"


class _Months(forms.BaseInlineFormSet[Any, Any, Any]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for month, form in enumerate(self.forms, 1):
            form.initial.setdefault("month", month)

    def clean(self) -> None:
        months = [form.cleaned_data.get("month", 0) for form in self.forms if form.is_valid()]
        if not any(self.errors) and sorted(months) != list(range(1, 13)):
            raise forms.ValidationError("Give each of the twelve months once.")


class MonthInline(BookInline):
    model = models.ClimateMonth
    formset = _Months
    fields = [
        ("month", "ghi_kwh_m2_day", "dni_kwh_m2_day", "temperature_c", "daily_range_c"),
        ("morning_share", "day_to_day_c", "wind_m_s", "albedo"),
    ]
    min_num = max_num = 12
    extra = 0
    can_delete = False
    about = "Each month's means. The second line refines the model, and may be left as it is."


@admin.register(models.Climate)
class ClimateAdmin(BookAdmin):
    about = "Solar and heating figures use a typical year made from this, unless Settings has a weather file."
    list_display = ["station", "source"]
    fields = ["station", "source", ("latitude", "longitude", "elevation_m")]
    inlines = [MonthInline]

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        utility = remembered_utility(request)
        return utility is not None and not models.Climate.objects.filter(utility=utility).exists()

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {"about": self.about}


@admin.register(models.Change)
class ChangeAdmin(BookAdmin):
    about = "Who changed what in the rate book. Entries cannot be altered."
    list_display = ["when", "who", "subject", "change"]
    list_display_links = None
    list_select_related = ["utility"]
    search_fields = ["who", "subject", "summary"]
    ordering = ["-made_at", "-pk"]
    list_per_page = 50

    @admin.display(description="When", ordering="made_at")
    def when(self, change: models.Change) -> str:
        return f"{change.made_at.astimezone(change.utility.zone):%Y-%m-%d %H:%M}"

    @admin.display(description="Change")
    def change(self, change: models.Change) -> str:
        return linebreaksbr(change.summary)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": "History"})

    def get_urls(self) -> list[URLPattern]:
        return [url for url in super().get_urls() if url.name == "tariffs_change_changelist"]

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
