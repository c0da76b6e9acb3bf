"""Drafts, whose prices are all on one form, and the withdrawing of what was published."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from tariffs import models
from tariffs.admin import words
from tariffs.admin.base import BookAdmin, section
from tariffs.admin.forms import IN_DOLLARS, PercentField, TermForm
from tariffs.admin.pages import address, page_of, sent, show, trail_to
from tariffs.admin.preview import preview_page
from tariffs.admin.sheet import applies_words, price_on, sheet_of
from tariffs.models.fields import PrintedDecimal
from tariffs.store.guard import Refused
from tariffs.store.versions import refuse_second_draft, withdraw
from tariffs.terms.charges import Per
from tariffs.terms.describe import date_words, unit_words


def _box(charge: models.Charge) -> str:
    return f"price_{charge.pk}"


class DraftForm(TermForm):
    """Has a box for the price of each charge."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.priced = [charge for charge in self.instance.charges.all() if charge.price is not None]
        # A charge that a colleague added after this form was opened keeps its price.
        for charge in self.priced:
            box = PercentField if charge.per == Per.DOLLAR else PrintedDecimal
            unseen = self.is_bound and _box(charge) not in self.data
            self.fields[_box(charge)] = box(label=charge.label, initial=charge.price, disabled=unseen)
            if box is PrintedDecimal:
                self.fields[_box(charge)].error_messages["invalid"] = IN_DOLLARS

    def clean_effective(self) -> Any:
        try:
            refuse_second_draft(self.instance.schedule, self.cleaned_data["effective"], self.instance)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return self.cleaned_data["effective"]

    def save_prices(self) -> None:
        for charge in self.priced:
            if _box(charge) in self.changed_data:
                charge.price = self.cleaned_data[_box(charge)]
                charge.save()


class WithdrawForm(forms.Form):
    reason = forms.CharField(
        label="Why it is withdrawn", max_length=500, help_text="This goes in the history."
    )


def _withdraw_page(request: HttpRequest, version: models.Version) -> HttpResponse:
    if not version.members_see_it:
        messages.error(request, f"{version} is not published, so there is nothing to withdraw.")
        return redirect(page_of(version))
    form = sent(request, WithdrawForm)
    if form.is_valid():
        try:
            withdraw(version, request.user, form.cleaned_data["reason"])
        except Refused as refusal:
            form.add_error(None, forms.ValidationError(["It cannot be withdrawn.", *refusal.reasons]))
        else:
            messages.success(request, f"{version} is withdrawn. Members' comparisons are being refreshed.")
            return redirect(page_of(version.schedule))
    others = [other for other in version.schedule.versions.all() if other.members_see_it and other != version]
    heir = next((other for other in reversed(others) if other.effective < version.effective), None)
    if heir := heir or next(iter(others), None):
        outcome = f"Its dates will take the prices of {date_words(heir.effective)}."
    elif version.schedule.section == models.Section.PROGRAMS:
        outcome = "The program will have no charges."
    else:
        outcome = f"It is the only version, so members will no longer see {version.schedule.code} at all."
    return show(
        request,
        "form",
        f"Withdraw {version}",
        about=f"{outcome} To correct a price instead, publish a new version with the same date.",
        form=form,
        button="Withdraw",
        tone="danger",
        trail=trail_to(version.schedule),
    )


@admin.register(models.Version)
class VersionAdmin(BookAdmin):
    about = "Versions that members do not see yet."
    form = DraftForm
    change_form_template = "admin/tariffs/draft.html"
    list_display = ["schedule", "effective", "source"]
    list_select_related = ["schedule"]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("preview/", preview_page, "preview"),
            self.route("withdraw/", _withdraw_page, "withdraw"),
            *super().get_urls(),
        ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        rows = super().get_queryset(request)
        return rows.filter(status=models.Version.Status.DRAFT) if hasattr(request, "listed_utility") else rows

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {}  # versions are reached through their rate, and drafts from the front page

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": "Drafts"})

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request, obj) and (obj is None or obj.is_draft)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_change_permission(request, obj)

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        version = self.row_or_404(request, object_id)
        if not version.is_draft:
            if request.method == "POST":
                messages.error(
                    request, f"Nothing was saved: {version} is frozen. Make a new version from it."
                )
            return redirect(page_of(version))
        return super().change_view(request, object_id, form_url, extra_context)

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        return [
            (None, {"fields": ["effective", "source"]}),
            section(obj, "Metering adjustment", ["units_percent"]),
        ]

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        if row is None:
            return {}
        return {"title": f"Draft of {row.schedule}", "trail": trail_to(row.schedule)}

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kwargs: Any) -> Any:
        form, draft = context["adminform"].form, models.Version.objects.get(pk=context["original"].pk)
        sheet = sheet_of(draft.schedule, draft)
        context["charges"] = [
            {
                "row": row,
                "box": form[_box(row)] if _box(row) in form.fields else None,
                "price": price_on(sheet.book, term, draft.effective),
                "unit": unit_words(term),
                "applies": applies_words(sheet.book, term),
            }
            for row, term in zip(
                draft.charges.all(), sheet.version.charges if sheet.version else (), strict=True
            )
        ]
        return super().render_change_form(request, context, *args, **kwargs)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        form.save_prices()
        super().save_related(request, form, formsets, change)

    def snapshot(self, row: Any) -> words.Snapshot:
        shot = super().snapshot(row)
        for charge in row.charges.all():
            label = f"{charge.label} (line {charge.position})" if charge.label in shot else charge.label
            shot[label] = words.field_words(charge, "price")
        return shot

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        """Every button saves the prices typed so far, and then goes on."""
        going = request.POST.get("then", "")
        if going == "preview":
            return redirect(address("version", "preview", obj.pk))
        if going == "add":
            return redirect(address("charge", "add", draft=obj.pk))
        if going in map(str, obj.charges.values_list("pk", flat=True)):
            return redirect(address("charge", "change", going))
        messages.success(request, "The draft is saved. Members do not see it.")
        return redirect(page_of(obj))

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        return [str(charge) for draft in objs for charge in draft.charges.all()], {}, set(), []

    def after_deleting(self, row: Any) -> str:
        return page_of(row.schedule)
