"""The utility's accounts in the admin, and the codes that staff issue for them."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.html import format_html_join

from accounts.connect.lookup import public_url
from accounts.meters import linking, occupancies
from accounts.meters.stays import editing
from accounts.meters.stays.news import CHANGED_VIEW, News
from accounts.models import LinkCode, Occupancy, ServiceAccount, StayMeter
from accounts.usage.words import counted, say_date
from tariffs.admin.scoping import UtilityFilter, UtilityScopedAdmin
from tariffs.store import book_for
from tariffs.terms.book import NotInBook

MAX_CODES_AT_ONCE = 500


class OccupancyForm(forms.ModelForm[Occupancy]):
    """Changes only what staff changed on the page, since a load may have changed the rest meanwhile."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, field in self.fields.items():
            field.show_hidden_initial = not self.is_bound or self.add_initial_prefix(name) in self.data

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
        self.cleaned_data |= {
            name: getattr(stay, name) for name in self.fields if name not in self.changed_data
        }
        others = stay.utility.occupancies.exclude(pk=stay.pk)
        that_day = others.filter(moved_in_date=self.cleaned_data.get("moved_in_date", stay.moved_in_date))
        same_meter = Q(meters__position=0, meters__meter__in=stay.meters.filter(position=0).values("meter"))
        if (
            "moved_in_date" in self.changed_data
            and that_day.filter(same_meter | Q(number=stay.number)).exists()
        ):
            self.add_error("moved_in_date", "Another stay of this meter or account begins on that day.")


def _service(use: StayMeter, stay: Occupancy) -> str:
    if not use.start_at:
        return "has not served this account."
    first, last = (
        at and f"{at.astimezone(stay.utility.zone):%B %-d, %Y, %H:%M}".removesuffix(", 00:00")
        for at in (use.start_at, use.end_at)
    )
    return f"served from {first} until {last}." if last else f"has served since {first}."


@admin.register(Occupancy)
class OccupancyAdmin(UtilityScopedAdmin):
    form = OccupancyForm
    delete_confirmation_template = "admin/tariffs/delete_confirmation.html"
    list_display = ["number", "meter", "address", "rate_code", "moved_in_date", "moved_out_date", "is_linked"]
    list_filter = [("utility", UtilityFilter)]
    search_fields = ["^number", "email", "address"]
    search_help_text = "An account or meter number, an email or an address. Tick an account to issue a code."
    ordering = ["utility_id", "number", "-moved_in_date"]
    show_full_result_count = False
    readonly_fields = [
        "utility",
        "number",
        "meter_history",
        "next_occupant",
        "linked_members",
        "last_read_dates",
        "answers",
    ]
    fieldsets = [
        (None, {"fields": ["utility", "number", "meter_history", "linked_members"]}),
        ("Occupant", {"fields": ["email", "address", "moved_in_date", "moved_out_date", "next_occupant"]}),
        ("Billing", {"fields": ["rate_code", "read_day", "read_day_known", "last_read_dates", "answers"]}),
    ]
    actions = ["issue_codes", "unlink_members", "reopen_stays"]

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_queryset(self, request: HttpRequest) -> QuerySet[Occupancy]:
        links = ServiceAccount.objects.filter(occupancy=OuterRef("pk"))
        stays: QuerySet[Occupancy] = super().get_queryset(request).annotate(linked=Exists(links))
        return stays.prefetch_related("meters__meter")

    def get_search_results(self, request: HttpRequest, queryset: QuerySet[Occupancy], term: str) -> Any:
        found, has_repeats = super().get_search_results(request, queryset, term)
        if term := term.strip():
            uses = StayMeter.objects.filter(meter__number__istartswith=term)
            found |= queryset.filter(pk__in=uses.values("occupancy"))
        return found, has_repeats

    def meter(self, stay: Occupancy) -> str:
        return list(stay.meters.all())[-1].meter.number

    @admin.display(description="linked")
    def is_linked(self, stay: Any) -> str:
        return "Yes" if stay.linked else "No"

    @admin.display(description="meters")
    def meter_history(self, stay: Occupancy) -> str:
        rows = []
        for use in stay.meters.all():
            months = sorted(use.meter.months.values_list("month", flat=True))
            held = (
                f"It has readings from {months[0]:%B %Y} to {months[-1]:%B %Y}."
                if months
                else "It has no readings yet."
            )
            rows.append((use.meter.number, _service(use, stay), held))
        return format_html_join("", "<p><strong>{}</strong> {} {}</p>", rows)

    @admin.display(description="next occupant arrived")
    def next_occupant(self, stay: Occupancy) -> str:
        return say_date(stay.followed_date) if stay.followed_date else "Nobody has"

    def linked_members(self, stay: Occupancy) -> str:
        return ", ".join(stay.links.values_list("owner__email", flat=True)) or "Nobody"

    def last_read_dates(self, stay: Occupancy) -> str:
        return ", ".join(stay.read_dates[-13:]) or "None loaded"

    @admin.display(description="other details")
    def answers(self, stay: Occupancy) -> str:
        return "; ".join(f"{name}: {answer}" for name, answer in stay.facts.items()) or "None loaded"

    def save_model(self, request: HttpRequest, obj: Occupancy, form: Any, change: bool) -> None:
        fields = {name: form.cleaned_data[name] for name in form.changed_data}
        if "read_day" in fields:
            fields["read_day_known"] = True
        self._tell(request, editing.edit_occupancy(obj, fields))

    def _tell(self, request: HttpRequest, news: News) -> None:
        for view in news.views.values():
            self.message_user(request, f"Account {view['account']}: {CHANGED_VIEW.format(**view)}")
        for warning in news.warnings.values():
            self.message_user(request, f"Account {warning['account']}: {warning['problem']}", "warning")

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> tuple[Any, Any, Any, Any]:
        named = [
            f"{stay}. Its link to {self.linked_members(stay)} ends." if stay.links.exists() else str(stay)
            for stay in objs
        ]
        return named, {}, set(), []

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return super().delete_view(request, object_id, {"back": "../change/"})

    def delete_model(self, request: HttpRequest, obj: Occupancy) -> None:
        editing.delete_occupancy(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Occupancy]) -> None:
        for stay in queryset:
            editing.delete_occupancy(stay)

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

    @admin.action(description="Reopen, if ended by someone else’s mistaken move-in", permissions=["change"])
    def reopen_stays(self, request: HttpRequest, queryset: QuerySet[Occupancy]) -> None:
        reopened = 0
        for stay in queryset.filter(
            Q(followed_date__isnull=False) | Q(meters__taken_at__isnull=False)
        ).distinct():
            before = stay.end_date(), list(stay.meters.values_list("end_at"))
            self._tell(request, editing.reopen_occupancy(stay))
            stay.refresh_from_db()
            if before != (stay.end_date(), list(stay.meters.values_list("end_at"))):
                self.log_change(request, stay, "Reopened the stay.")
                reopened += 1
        self.message_user(
            request,
            f"Reopened {counted(reopened, 'stay')}. A stay still ends at its own moved-out date, "
            "or when another account on record has its meter.",
        )

    @admin.action(description="Unlink members, and cancel unused codes", permissions=["change"])
    def unlink_members(self, request: HttpRequest, queryset: QuerySet[Occupancy]) -> None:
        links = list(ServiceAccount.objects.filter(occupancy__in=queryset))
        for account in links:
            self.log_change(request, account.occupancy, "Unlinked a member.")
            occupancies.unlink(account)
        LinkCode.objects.filter(occupancy__in=queryset).delete()
        self.message_user(request, f"Unlinked {counted(len(links), 'member')}.")
