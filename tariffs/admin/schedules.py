"""Rates, riders and programs: their lists, and the terms that are not dated."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.views.main import ChangeList
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.html import format_html_join

from tariffs import models
from tariffs.admin import drafting, words
from tariffs.admin.base import BookAdmin, BookInline, section
from tariffs.admin.forms import TermForm
from tariffs.admin.pages import address, page_of, show, today_at, trail_to, working_utility
from tariffs.admin.program_terms import ALL_TERMS, TERMS
from tariffs.admin.sheet import schedule_page
from tariffs.admin.transfer import export_rate
from tariffs.models.choices import classes, program_kinds
from tariffs.store.versions import version_in_force
from tariffs.terms.describe import date_words

_HEAD = ["code", "name", "summary", "source"]
_UNDATED = (
    "These terms have no date: a change reaches members as soon as you save it. Prices are in its versions."
)


class _ToPages(ChangeList):
    def url_for_result(self, result: Any) -> str:
        return page_of(result)


class _ClassFilter(admin.SimpleListFilter):
    title, parameter_name = "class", "class"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        used = {name for rate in model_admin.get_queryset(request) for name in rate.classes}
        return [choice for choice in classes() if choice[0] in used]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if not (wanted := self.value()):
            return queryset
        return queryset.filter(pk__in=[r.pk for r in queryset if wanted in (r.classes or [wanted])])


def _was_published(schedule: models.Schedule) -> bool:
    return schedule.shown or schedule.versions.exclude(status=models.Version.Status.DRAFT).exists()


class ScheduleAdmin(BookAdmin):
    list_display = ["code", "name", "prices_from", "standing"]
    list_display_links = ["code", "name"]
    search_fields = ["code", "name"]
    actions = [drafting.draft_each]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", schedule_page, "page"),
            self.route("draft/", drafting.new_version, "draft"),
            self.route("copy/", drafting.copy_page, "copy"),
            *super().get_urls(),
        ]

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return _ToPages

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).select_related("utility").prefetch_related("versions")

    def get_actions(self, request: HttpRequest) -> Any:
        return {
            name: action for name, action in super().get_actions(request).items() if name != "delete_selected"
        }

    @admin.display(description="Prices from")
    def prices_from(self, schedule: models.Schedule) -> str:
        version = version_in_force(schedule, today_at(schedule.utility))
        return date_words(version.effective) if version else ""

    @admin.display(description="Standing")
    def standing(self, schedule: models.Schedule) -> str:
        badges = (
            (schedule.standard, "success", "Standard"),
            (not schedule.shown, "warning", "Not shown to members"),
            (schedule.closed, "", "Closed"),
            (schedule.ends and schedule.ends <= today_at(schedule.utility), "", "Ended"),
            (any(version.is_draft for version in schedule.versions.all()), "warning", "Has a draft"),
        )
        return format_html_join(" ", '<span class="badge {}">{}</span>', (b[1:] for b in badges if b[0]))

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # Members' accounts and saved scenarios hold the code.
        return ["code"] if obj and _was_published(obj) else []

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_delete_permission(request, obj) and not (obj and _was_published(obj))

    def in_use(self, row: Any) -> list[str]:
        # An emptied list of rates would mean every rate.
        return [
            str(user) for user in (*row.additions.all(), *row.added_charges.all()) if user.rates.count() == 1
        ]

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        if row is None:
            return {"about": "Members see nothing of it until you publish it. Its prices come next."}
        about = _UNDATED if row.shown else "Members do not see it yet."
        return {"title": f"Terms of {row}", "about": about, "trail": trail_to(row)}

    def after_saving(self, request: HttpRequest, row: Any) -> str:
        return page_of(row)


class AliasInline(BookInline):
    model = models.Alias
    fk_name = "rate"
    fields = [("code", "fact", "program")]
    classes = ["collapse"]
    about = "Other codes that bills print for this rate. One may also say something of the account."


@admin.register(models.Rate)
class RateAdmin(ScheduleAdmin):
    about = "The schedules that a member can be on."
    list_filter = [_ClassFilter]
    inlines = [AliasInline]

    def get_urls(self) -> list[URLPattern]:
        return [self.route("export/", export_rate, "export"), *super().get_urls()]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        return [
            (None, {"fields": ["code", "name", "summary", "suits", "source"]}),
            ("Who may have it", {"fields": ["classes", "standard", "minimum_stay_months"]}),
            section(obj, "Conditions that a member must meet", ["conditions"]),
            section(obj, "Closing or ending it", ["closed", "open_when", "ends", "merged_into"]),
        ]


@admin.register(models.Rider)
class RiderAdmin(ScheduleAdmin):
    about = "Charges added to rates, for every account that meets their conditions."

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        return [
            (None, {"fields": _HEAD}),
            section(obj, "The rates that it is added to", ["rates"]),
            section(obj, "Conditions under which an account pays it", ["conditions"]),
            section(obj, "Ending it", ["ends"]),
        ]


class ProgramForm(TermForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if code := self.fields.get("code"):
            code.help_text = (
                "Keep the suggested code for your main program of this kind: members' pages use it."
            )

    def clean(self) -> dict[str, Any] | None:
        for low, high in (("min_kw", "max_kw"), ("min_percent_of_use", "max_percent_of_use")):
            least, most = self.cleaned_data.get(low), self.cleaned_data.get(high)
            if least is not None and most is not None and least > most:
                self.add_error(high, f"This is below the lower limit, {least:f}.")
        for name in ("min_percent", "min_percent_business", "percent_step"):
            if (self.cleaned_data.get(name) or 0) > 100:
                self.add_error(name, "Give 100 at most.")
        if self.instance in self.cleaned_data.get("excludes", ()):
            self.add_error("excludes", "A program cannot exclude itself.")
        return super().clean()


@admin.register(models.Program)
class ProgramAdmin(ScheduleAdmin):
    about = "What a member joins on top of a rate: net metering, green power, prepaid and the like."
    form = ProgramForm
    list_display = ["code", "name", "kind", "standing"]

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if request.GET.get("kind") in TERMS:
            return super().add_view(request, form_url, extra_context)
        slug = working_utility(request).slug
        kinds = [
            ({"title": title}, address("program", "add", kind=kind, book=slug))
            for kind, title in program_kinds()
        ]
        trail = [("Programs", address("program", "changelist"))]
        return show(request, "kinds", "What kind of program is it?", kinds=kinds, trail=trail)

    def settled(self, request: HttpRequest) -> dict[str, Any]:
        return super().settled(request) | {"kind": request.GET["kind"]}

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        kind = request.GET["kind"]
        taken = models.Program.objects.filter(utility=working_utility(request), code=kind).exists()
        return {} if taken else {"code": kind, "name": dict(program_kinds())[kind]}

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        own = TERMS[obj.kind if obj else request.GET["kind"]]
        others = [name for name in ALL_TERMS if obj and name not in own and words.is_set(obj, name)]
        return [
            (None, {"fields": [*_HEAD, "suits", "shown"]}),
            ("Its terms", {"fields": [*own, *others, "assumed"]}),
            ("Who may join", {"fields": ["classes", "excludes", "minimum_stay_months"]}),
            section(obj, "The rates that it goes with", ["rates"]),
            section(obj, "Conditions that a member must meet", ["conditions"]),
            section(obj, "Closing or ending it", ["closed", "ends"]),
        ]
