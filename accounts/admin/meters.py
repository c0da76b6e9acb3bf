"""The utility's accounts in the admin, and the codes that staff issue for them."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils import timezone
from django.utils.cache import add_never_cache_headers

from accounts.admin.base import CascadesFreely
from accounts.connect.lookup import public_url
from accounts.meters import linking, occupancies
from accounts.models import LinkCode, Occupancy, ServiceAccount
from accounts.usage.words import counted
from tariffs.admin.scoping import UtilityFilter, UtilityScopedAdmin
from tariffs.store import book_for
from tariffs.terms.book import NotInBook

MAX_CODES_AT_ONCE = 500


class OccupancyForm(forms.ModelForm[Occupancy]):
    def clean_rate_code(self) -> str:
        code: str = self.cleaned_data["rate_code"]
        try:
            if code:
                book_for(self.instance.utility).rate(code)
        except NotInBook as error:
            raise forms.ValidationError(str(error)) from None
        return code

    def clean(self) -> None:
        stay = self.instance
        others = stay.utility.occupancies.exclude(pk=stay.pk)
        that_day = others.filter(moved_in_date=self.cleaned_data.get("moved_in_date", stay.moved_in_date))
        if that_day.filter(meter=stay.meter_id).exists() or that_day.filter(number=stay.number).exists():
            self.add_error("moved_in_date", "Another stay of this meter or account begins on that day.")


@admin.register(Occupancy)
class OccupancyAdmin(CascadesFreely, UtilityScopedAdmin):
    form = OccupancyForm
    list_display = ["number", "meter", "address", "rate_code", "moved_in_date", "moved_out_date", "is_linked"]
    list_filter = [("utility", UtilityFilter)]
    list_select_related = ["meter"]
    search_fields = ["^number", "^meter__number", "email", "address"]
    search_help_text = "An account or meter number, an email or an address. Tick an account to issue a code."
    ordering = ["utility_id", "number", "-moved_in_date"]
    show_full_result_count = False
    readonly_fields = [
        "utility",
        "number",
        "meter",
        "readings",
        "linked_members",
        "last_read_dates",
        "answers",
    ]
    fieldsets = [
        (None, {"fields": ["utility", "number", "meter", "readings", "linked_members"]}),
        ("Occupant", {"fields": ["email", "address", "moved_in_date", "moved_out_date"]}),
        ("Billing", {"fields": ["rate_code", "read_day", "read_day_known", "last_read_dates", "answers"]}),
    ]
    actions = ["issue_codes", "unlink_members"]

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Occupancy]:
        links = ServiceAccount.objects.filter(occupancy=OuterRef("pk"))
        stays: QuerySet[Occupancy] = super().get_queryset(request).annotate(linked=Exists(links))
        return stays

    @admin.display(description="linked")
    def is_linked(self, stay: Any) -> str:
        return "Yes" if stay.linked else "No"

    @admin.display(description="meter's readings")
    def readings(self, stay: Occupancy) -> str:
        months = sorted(stay.meter.months.values_list("month", flat=True))
        return f"{months[0]:%B %Y} to {months[-1]:%B %Y}" if months else "None yet"

    def linked_members(self, stay: Occupancy) -> str:
        return ", ".join(stay.links.values_list("owner__email", flat=True)) or "Nobody"

    def last_read_dates(self, stay: Occupancy) -> str:
        return ", ".join(stay.read_dates[-13:]) or "None loaded"

    @admin.display(description="other details")
    def answers(self, stay: Occupancy) -> str:
        return "; ".join(f"{name}: {answer}" for name, answer in stay.facts.items()) or "None loaded"

    def save_model(self, request: HttpRequest, obj: Occupancy, form: Any, change: bool) -> None:
        obj.read_day_known |= "read_day" in form.changed_data
        obj.save()
        if "email" in form.changed_data:
            occupancies.void_emailed_codes(obj)
        occupancies.refresh_links([obj.meter_id])

    def delete_model(self, request: HttpRequest, obj: Occupancy) -> None:
        occupancies.delete_occupancy(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Occupancy]) -> None:
        for stay in queryset:
            occupancies.delete_occupancy(stay)

    @admin.action(description="Issue a link code", permissions=["change"])
    def issue_codes(self, request: HttpRequest, queryset: QuerySet[Occupancy]) -> HttpResponse | None:
        if queryset.count() > MAX_CODES_AT_ONCE:
            self.message_user(request, f"Choose at most {MAX_CODES_AT_ONCE} accounts at a time.", "error")
            return None
        now = timezone.now()
        codes = [(stay, linking.issue_code(stay, now)) for stay in queryset]
        for stay, _ in codes:
            self.log_change(request, stay, "Issued a link code.")
        context = {
            **self.admin_site.each_context(request),
            "title": "Link codes",
            "codes": codes,
            "expires_at": now + linking.ISSUED_LIFE,
            "start_url": public_url(request, "accounts:index"),
        }
        response = TemplateResponse(request, "admin/accounts/occupancy/codes.html", context)
        add_never_cache_headers(response)
        return response

    @admin.action(description="Unlink members, and cancel unused codes", permissions=["change"])
    def unlink_members(self, request: HttpRequest, queryset: QuerySet[Occupancy]) -> None:
        links = list(ServiceAccount.objects.filter(occupancy__in=queryset))
        for account in links:
            self.log_change(request, account.occupancy, "Unlinked a member.")
            occupancies.unlink(account)
        LinkCode.objects.filter(occupancy__in=queryset).delete()
        self.message_user(request, f"Unlinked {counted(len(links), 'member')}.")
