"""A visitor's usage file, priced within the request. Nothing of it is kept."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_http_methods
from pydantic import ValidationError

from accounts.limits import rate_limit
from accounts.pages.upload import FORM_OVERHEAD_BYTES, SeveralFilesField
from accounts.readers import Ambiguous, Answers
from accounts.readers.limits import IN_A_REQUEST
from billing.compare import BadScenario, parse_scenario
from billing.operations import REFUSALS, compare_files
from billing.public.forms import AccountQuestions
from billing.public.lookup import join_address
from config.turns import take_turn
from tariffs.models import Utility
from tariffs.terms.questions import CLASS

# A year of 15-minute readings, both ways, is about 15 MB of XML. Members' larger files go to a worker.
MOST_BYTES = 40 * 10**6
TOO_LARGE = (
    f"That is more than {MOST_BYTES // 10**6} MB, the most that we read without an account. "
    "Download just the last year, or sign up to send a larger file."
)


class FileForm(AccountQuestions):
    files = SeveralFilesField(  # type: ignore[assignment]
        label="Usage file",
        help_text=(
            "Drop it here or choose it. Green Button XML, CSV or Excel, zipped or not, "
            f"up to {MOST_BYTES // 10**6} MB."
        ),
        error_messages={
            "required": "Choose a file.",
            "empty": "That file is empty. Download it again from your utility.",
        },
    )


# The CSRF check reads the whole body, so it runs inside, after the body's size has been judged.
@csrf_exempt
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def visitor_file(request: HttpRequest) -> HttpResponse:
    if not (utilities := list(Utility.objects.on_site())):
        return render(request, "public/no_utility.html")
    if int(request.headers.get("Content-Length") or 0) > MOST_BYTES + FORM_OVERHEAD_BYTES:
        form = _blank(utilities, request.GET.dict())
        form.add_error("files", TOO_LARGE)
        return _page(request, form, {})
    return _visitor_file(request, utilities)


@rate_limit("visitor-file", "40/h")
@csrf_protect
def _visitor_file(request: HttpRequest, utilities: list[Utility]) -> HttpResponse:
    if request.method != "POST":
        return _page(request, _blank(utilities, request.GET.dict()), {})
    form = FileForm(utilities, request.POST.dict(), files=request.FILES)
    return _page(request, form, _priced(request, form) if form.is_valid() else {})


def _blank(utilities: list[Utility], entered: Mapping[str, str]) -> FileForm:
    """The form with a link's answers filled in, and no complaint yet."""
    form = FileForm(utilities, entered)
    form.errors.clear()
    return form


def read_in_turn(files: Iterable[UploadedFile[bytes]]) -> list[tuple[bytes, str]]:
    """The files have arrived by now, so a slow connection keeps no turn waiting."""
    take_turn(long=True)
    return [(file.read(), file.name or "") for file in files]


def _priced(request: HttpRequest, form: FileForm) -> dict[str, Any]:
    files = read_in_turn(form.cleaned_data["files"])
    digest = hashlib.sha256(b"".join(hashlib.sha256(data).digest() for data, _ in files)).hexdigest()
    # Answers about one file must never be applied to the next that is chosen.
    answers = _answers(request.POST.dict() if request.POST.get("answered_for") == digest else {})
    context: dict[str, Any] = {"digest": digest, "answers": answers.model_dump(exclude_none=True)}
    rate, facts = form.cleaned_data["rate"] or None, form.answered_facts | {CLASS: form.customer_class.value}
    try:
        scenario = parse_scenario({"utility": form.book.slug, "current_rate": rate, "facts": facts})
        comparison = compare_files(files, scenario, answers, most=IN_A_REQUEST)
    except Ambiguous as question:
        context["answers"].pop(question.field, None)
        return context | {"question": question, "answer": _answer_field(question)}
    except REFUSALS as refusal:
        is_ours = isinstance(refusal, BadScenario)
        form.add_error(None if is_ours else "files", getattr(refusal, "says", str(refusal)))
        return {}
    return context | {
        "comparison": comparison,
        "join_address": join_address(request, form.book.slug, form.customer_class, rate),
    }


def _answers(posted: Mapping[str, str]) -> Answers:
    try:
        return Answers.model_validate(
            {name: posted.get(f"answer-{name}") or None for name in Answers.model_fields}
        )
    except ValidationError:
        return Answers()


def _answer_field(question: Ambiguous) -> forms.BoundField:
    form, name = forms.Form(use_required_attribute=False), f"answer-{question.field}"
    form.fields[name] = forms.ChoiceField(
        label=question.question, choices=question.choices, widget=forms.RadioSelect
    )
    return form[name]


def _page(request: HttpRequest, form: FileForm, context: dict[str, Any]) -> HttpResponse:
    return render(request, "public/file.html", {"form": form, "book": form.book} | context)
