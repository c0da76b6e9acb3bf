"""The page that offers every way of adding usage, and takes a member's files."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from accounts.connect.lookup import custodian_for, demo_is_offered, grant_of
from accounts.limits import rate_limit
from accounts.models import ServiceAccount, UsageSource
from accounts.pages.guards import account_page
from accounts.readers import Unreadable
from accounts.readers.limits import MAX_FILE_BYTES
from accounts.store import uploads
from accounts.store.sources import has_real_usage

FORM_OVERHEAD_BYTES = 10**5


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    widget = SeveralFilesInput

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile[bytes]]:
        clean_one = super().clean
        return [clean_one(file, initial) for file in data or [None]]


class UploadForm(forms.Form):
    files: Any = SeveralFilesField(
        label="Usage files",
        help_text=(
            "Green Button XML, CSV or Excel, zipped or not. You can choose several, "
            f"up to {MAX_FILE_BYTES // 10**6} MB in all."
        ),
        error_messages={
            "required": "Choose a file.",
            "empty": "That file is empty. Download it again from your utility.",
        },
    )


# The CSRF check reads the whole body, so it runs inside, after the body's size has been judged.
@csrf_exempt
@account_page
def upload(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if int(request.headers.get("Content-Length") or 0) > MAX_FILE_BYTES + FORM_OVERHEAD_BYTES:
        messages.error(request, uploads.TOO_LARGE)
        return redirect("accounts:upload", account.uuid)
    return _upload(request, account)


@rate_limit("upload", "30/h")
@csrf_protect
def _upload(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        try:
            source, _ = uploads.upload(account, form.cleaned_data["files"])
        except Unreadable as refusal:
            form.add_error("files", str(refusal))
        else:
            if source.job and not source.is_read:
                return redirect(source.job)
            messages.info(
                request, "You had already uploaded this. It is kept once, and now counts as your newest."
            )
            return redirect(source)
    grant = grant_of(account)
    context = {
        "account": account,
        "form": form,
        "can_link": not account.occupancy_id and account.utility.occupancies.exists(),
        "can_connect": (not grant or grant.custodian.is_demo) and custodian_for(account),
        "can_try_demo": not grant and demo_is_offered(account),
        "has_typed": account.sources.filter(kind=UsageSource.Kind.TYPED).exists(),
        "can_sample": not has_real_usage(account),
    }
    return render(request, "accounts/upload.html", context)
