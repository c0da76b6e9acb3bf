"""Impact studies in the admin: the list, a new study, its progress, its report, and what follows."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.usage.words import counted
from billing.models.studies import Study
from billing.studies import exports, running
from billing.studies.basis import MADE_UP, basis_of, population_words
from billing.studies.books import terms_of
from billing.studies.drafting import make_drafts
from billing.studies.forms import DraftForm, StudyForm, TargetForm
from billing.studies.levers import levers_for
from billing.studies.report.showing import shown
from billing.studies.report.tables import Kind, Report, percent_of, say
from billing.studies.solving import solution_for
from billing.studies.starting import start_study
from billing.studies.tally import tally_of
from tariffs.admin.front import other_tabs
from tariffs.admin.pages import remembered_utility, sent, today_at, work_on, working_utility
from tariffs.admin.scoping import UtilityScopedAdmin
from tariffs.store.guard import Refused

Page = Callable[[HttpRequest, Study], HttpResponseBase]


def _show(
    request: HttpRequest, template: str, title: str, study: Study | None, **context: Any
) -> TemplateResponse:
    trail = [("Impact studies", reverse("admin:billing_study_changelist"))]
    if study and title != study.name:
        trail.append((study.name, study.get_absolute_url()))
    frame = admin.site.each_context(request) | {"title": title, "trail": trail, "study": study}
    frame["made_up"] = MADE_UP if study and study.is_made_up else ""
    return TemplateResponse(request, f"admin/billing/study/{template}.html", frame | context)


def _refuse(form: Any, refusal: Refused) -> None:
    for reason in refusal.reasons:
        form.add_error(None, reason)


def _report_of(study: Study) -> Report:
    if study.state != Study.State.DONE:
        raise Http404
    return Report.model_validate(study.report)


def page(request: HttpRequest, study: Study) -> HttpResponseBase:
    is_poll = "HX-Request" in request.headers
    if study.state != Study.State.DONE:
        progress = running.progress_of(study)
        is_going = study.state == Study.State.RUNNING and not progress.problem
        if is_poll and not is_going:
            return HttpResponseClientRefresh()
        context = {"progress": progress, "is_going": is_going, "basis": basis_of(study)}
        return _show(request, "progress_bar" if is_poll else "progress", study.name, study, **context)
    if is_poll:
        return HttpResponseClientRefresh()
    offered = study.offered.select_related("schedule")
    context = shown(_report_of(study), made_up=study.is_made_up)
    return _show(request, "report", study.name, study, basis=basis_of(study), offered=offered, **context)


@require_POST
def cancel(request: HttpRequest, study: Study) -> HttpResponse:
    running.cancel(study)
    return redirect(study)


@require_POST
def resume(request: HttpRequest, study: Study) -> HttpResponse:
    running.resume(study)
    return redirect(study)


def delete(request: HttpRequest, study: Study) -> HttpResponse:
    if request.method != "POST":
        return _show(request, "delete", "Delete this study?", study)
    running.delete(study)
    messages.success(request, f"Deleted “{study}”.")
    return redirect("admin:billing_study_changelist")


def _export(part: str, rows: Callable[[Study], Any]) -> Page:
    def download(request: HttpRequest, study: Study) -> StreamingHttpResponse:
        _report_of(study)
        name = f"{slugify(str(study)) or 'study'}-{part}.csv"
        headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
        return StreamingHttpResponse(exports.as_csv(rows(study)), "text/csv; charset=utf-8", headers=headers)

    return download


def target(request: HttpRequest, study: Study) -> HttpResponse:
    report, levers = _report_of(study), levers_for(terms_of(study).after, tally_of(study))
    form = sent(request, TargetForm, levers=levers, before_cents=report.before_cents)
    if form.is_valid():
        suffix = f", solved for {say(form.target_cents, Kind.DOLLARS)}"
        name = study.name.partition(", solved for ")[0][: 120 - len(suffix)] + suffix
        lever = levers[form.cleaned_data["lever"]]
        solution = solution_for(study, lever, form.target_cents, name=name, started_by=request.user)
        return redirect(running.start(solution))
    revenues = [say(cents, Kind.DOLLARS) for cents in (report.before_cents, report.after_cents)]
    left_out = counted(report.left_out, "meter") if report.left_out else ""
    return _show(
        request, "target", "Meet a revenue target", study, form=form, revenues=revenues, left_out=left_out
    )


def draft(request: HttpRequest, study: Study) -> HttpResponse:
    _report_of(study)
    if not study.solved_prices:
        raise Http404
    next_month = (today_at(study.utility).replace(day=1) + timedelta(days=31)).replace(day=1)
    effective = study.after_date if study.drafts else max(study.after_date, next_month)
    form = sent(request, DraftForm, initial={"effective": effective})
    if form.is_valid():
        try:
            drafts = make_drafts(study, form.cleaned_data["effective"], request.user)
        except Refused as refusal:
            _refuse(form, refusal)
        else:
            messages.success(
                request, f"The prices are in {counted(len(drafts), 'draft')}. Nothing is published."
            )
            return redirect(study)
    return _show(request, "draft", "Draft the solved prices", study, form=form)


_PAGES: dict[str, tuple[str, Page]] = {
    "page": ("", page),
    "cancel": ("cancel/", cancel),
    "resume": ("resume/", resume),
    "delete": ("delete/", delete),
    "summary": ("summary.csv", _export("summary", exports.summary_rows)),
    "meters": ("meters.csv", _export("meters", exports.meter_rows)),
    "target": ("target/", target),
    "draft": ("draft/", draft),
}


other_tabs["Studies"] = "admin:billing_study_changelist"


@admin.register(Study)
class StudyAdmin(UtilityScopedAdmin):
    list_display = ["study", "population", "status", "revenue", "created_at"]
    list_display_links = None
    list_per_page = 25
    sortable_by = ["created_at"]
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[Study]:
        """For the list, which shows one utility at a time."""
        mine = super().get_queryset(request).filter(utility=remembered_utility(request))
        return mine.defer("before_terms", "after_terms", "weather")

    def get_urls(self) -> list[URLPattern]:
        guarded = self.admin_site.admin_view
        return [
            path("", guarded(self.changelist_view), name="billing_study_changelist"),
            path("add/", guarded(self.add_view), name="billing_study_add"),
            *(
                path(f"<uuid:uuid>/{tail}", guarded(self._for_own_study(view)), name=f"billing_study_{name}")
                for name, (tail, view) in _PAGES.items()
            ),
        ]

    def _for_own_study(self, view: Page) -> Callable[..., Any]:
        def fetching(request: HttpRequest, uuid: UUID) -> HttpResponseBase:
            mine = super(StudyAdmin, self).get_queryset(request)
            study = get_object_or_404(mine.select_related("utility"), uuid=uuid)
            work_on(request, study.utility)
            return view(request, study)

        return fetching

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        about = "What a change of prices does to revenue, and to each member’s bills."
        return super().changelist_view(request, {"title": "Impact studies", "about": about})

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        utility = working_utility(request)
        form = sent(request, StudyForm, utility=utility, today=today_at(utility))
        if form.is_valid():
            try:
                return redirect(start_study(utility, started_by=request.user, **form.choices()))
            except Refused as refusal:
                _refuse(form, refusal)
        loaded = counted(utility.meters.count(), "meter")
        return _show(request, "add", "New impact study", None, form=form, utility=utility, loaded=loaded)

    def study(self, study: Study) -> str:
        return format_html('<a href="{}">{}</a>', study.get_absolute_url(), study.name)

    @admin.display(description="meters")
    def population(self, study: Study) -> str:
        return population_words(study)

    def status(self, study: Study) -> str:
        if study.state == Study.State.DONE:
            return "Done"
        progress = running.progress_of(study)
        return f"{'Stopped' if progress.problem else study.get_state_display()}, {progress.percent}% priced"

    @admin.display(description="change in revenue")
    def revenue(self, study: Study) -> str:
        if not study.report or not study.report["priced"]:
            return "–"
        before, after = study.report["before_cents"], study.report["after_cents"]
        percent = say(percent_of(after - before, before), Kind.PERCENT)
        return f"{say(after - before, Kind.DOLLARS_CHANGE)} ({percent})"
