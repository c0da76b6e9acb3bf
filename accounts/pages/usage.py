"""An account's usage, and each source of it."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import floatformat
from django.utils import timezone
from django.utils.html import format_html
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST, require_safe

from accounts.connect import grants
from accounts.connect.lookup import grant_of
from accounts.limits import rate_limit
from accounts.models import Grant, ServiceAccount, UsageSource
from accounts.pages.guards import account_page
from accounts.pages.overview import overview_of, too_little
from accounts.pages.repeats import once
from accounts.readers import Answers
from accounts.store import is_sample, readings_for, remove_source
from accounts.store.files import parts_of
from accounts.store.precedence import uses_of
from accounts.store.sources import readings_in
from accounts.store.uploads import read_again


class QuestionForm(forms.Form):
    def __init__(self, request: HttpRequest, source: UsageSource) -> None:
        # A file's questions share an address, so a page left open may answer one that has been settled.
        about = source.question["field"]
        is_answered = request.method == "POST" and request.POST.get("about", about) == about
        super().__init__(request.POST if is_answered else None)
        self.fields["about"] = forms.CharField(initial=about, required=False, widget=forms.HiddenInput)
        self.fields["answer"] = forms.ChoiceField(
            label=source.question["text"],
            choices=source.question["choices"],
            widget=forms.RadioSelect,
            error_messages={"required": "Choose one."},
        )


def _source(account: ServiceAccount, source_uuid: UUID) -> UsageSource:
    return get_object_or_404(account.sources, uuid=source_uuid)


@require_safe
@account_page
def usage(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    sources = list(account.sources.select_related("job").reverse())
    if not sources and not account.occupancy:
        return redirect("accounts:upload", account.uuid)
    overview = overview_of(readings_for(account, whole_history=True), account.zone)
    uses = uses_of(account)
    context = {
        "account": account,
        "overview": overview,
        "too_little": overview and too_little(account),
        "is_sample": is_sample(account),
        "sources": [(source, uses.get(source)) for source in sources],
        "link_use": uses.get(None),
        "grant": grant_of(account),
        "left_date": account.occupancy and account.occupancy.end_date(),
    }
    return render(request, "accounts/usage.html", context)


@account_page
@rate_limit("answer", "120/h")
def source_detail(request: HttpRequest, account: ServiceAccount, source_uuid: UUID) -> HttpResponse:
    source = _source(account, source_uuid)
    if not source.is_read and source.job and source.job.is_active:
        return redirect(source.job)
    context: dict[str, object] = {"account": account, "source": source}
    if source.question:
        form = QuestionForm(request, source)
        if form.is_valid():
            answers = Answers(**{source.question["field"]: form.cleaned_data["answer"]})
            if hasattr(source, "grant"):
                return redirect(grants.answer(source.grant, answers, timezone.now()))
            return redirect(read_again(source, answers))
        return render(request, "accounts/question.html", context | {"form": form})
    overview = overview_of(readings_in(source), account.zone, source.duplicates)
    context |= {"overview": overview, "use": uses_of(account).get(source)}
    return render(request, "accounts/source.html", context)


@require_POST
@account_page
@rate_limit("answer", "120/h")
def source_reread(request: HttpRequest, account: ServiceAccount, source_uuid: UUID) -> HttpResponse:
    """Forgets the member's answers, in case one was wrong."""
    source = get_object_or_404(account.sources, uuid=source_uuid, kind=UsageSource.Kind.UPLOAD)
    source.answers = {}
    return redirect(read_again(source))


@require_safe
@account_page
def source_done(request: HttpRequest, account: ServiceAccount, source_uuid: UUID) -> HttpResponse:
    """Where a finished import leads: to its question, or on to the comparison with word of what was read."""
    source = _source(account, source_uuid)
    if source.question:
        return redirect(source)
    overview = overview_of(readings_in(source), account.zone)
    grant = getattr(source, "grant", None)
    if (
        overview is None
        or too_little(account)
        or (grant and (grant.problem or grant.state != Grant.State.ACTIVE))
    ):
        return redirect("accounts:usage", account.uuid)
    use = uses_of(account).get(source)
    if use is None:  # removed in another tab just now
        return redirect("accounts:usage", account.uuid)
    note = format_html(
        'We read {} kWh in {} readings, {}. {} <a href="{}">See what was read</a>.',
        floatformat(overview.summary.delivered_kwh, "0g"),
        overview.interval,
        overview.dates,
        " ".join(overview.summary.notes if use.is_whole else (use.words, *overview.summary.notes)),
        source.get_absolute_url(),
    )
    messages.add_message(request, messages.SUCCESS if use.is_whole else messages.WARNING, note)
    return redirect("billing:comparison", account.uuid)


@account_page
@once
def source_remove(request: HttpRequest, account: ServiceAccount, source_uuid: UUID) -> HttpResponse:
    source = _source(account, source_uuid)
    if hasattr(source, "grant"):
        return redirect("accounts:disconnect", account.uuid)
    if request.method != "POST":
        return render(request, "accounts/source_remove.html", {"account": account, "source": source})
    remove_source(source)
    messages.success(request, f"{source.name} is removed, with its readings.")
    return redirect("accounts:usage", account.uuid)


@require_safe
@account_page
def original(
    request: HttpRequest, account: ServiceAccount, source_uuid: UUID, file_id: int
) -> HttpResponseBase:
    file = get_object_or_404(_source(account, source_uuid).files, pk=file_id)
    headers = {"Content-Disposition": content_disposition_header(True, file.name)}
    return StreamingHttpResponse(parts_of(file), content_type="application/octet-stream", headers=headers)
