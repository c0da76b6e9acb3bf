"""Importing a YAML book or URDB tariffs after a preview, and exporting either."""

import json
import secrets
from typing import Any

from django import forms
from django.contrib import messages
from django.core.cache import cache
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header

from config.turns import take_turn
from tariffs import models
from tariffs.admin.forms import DayField
from tariffs.admin.pages import address, page_of, sent, show, today_at, trail_to
from tariffs.admin.utility_form import zones
from tariffs.bookfile.formats import MOST_BYTES, Incoming, read_incoming
from tariffs.bookfile.read import BadBook
from tariffs.bookfile.write import write_book
from tariffs.store import book_for
from tariffs.store.guard import Refused
from tariffs.store.importing import import_book
from tariffs.terms.book import Book
from tariffs.terms.describe import charge_words
from tariffs.urdb import write_urdb

_KEPT_S = 3600
_RATES_SHOWN = 60


class ImportForm(forms.Form):
    file = forms.FileField(
        help_text="A rate book exported from RateLens, or tariffs from OpenEI's Utility Rate Database."
    )


class NewUtilityForm(ImportForm):
    name = forms.CharField(
        label="Utility's name", max_length=200, required=False, help_text="Leave it empty to take the file's."
    )
    slug = forms.RegexField(
        r"^[a-z0-9][a-z0-9-]*$",
        label="Short name",
        max_length=50,
        required=False,
        strip=True,
        help_text="For web addresses, such as “valley-electric”. An OpenEI file needs one.",
        error_messages={"invalid": "Use small letters, digits and hyphens."},
    )
    timezone = forms.ChoiceField(
        label="Time zone",
        choices=lambda: [("", "As the file says"), *zones()],
        required=False,
        help_text="An OpenEI file needs one.",
    )


def _read(given: dict[str, Any], into: models.Utility | None) -> Incoming:
    take_turn(long=True)
    upload = given.pop("file")
    head = {"slug": into.slug, "timezone": into.timezone} if into else given
    return read_incoming(upload.read(MOST_BYTES + 1), upload.name, **head)


def _waiting_key(request: HttpRequest, token: str) -> str:
    return f"import:{request.user.pk}:{request.path}:{token}"


def _preview(request: HttpRequest, incoming: Incoming, into: models.Utility | None) -> HttpResponse:
    book, token = incoming.book, secrets.token_hex(16)
    outcome = import_book(book, into, request.user, dry_run=True)
    cache.set(_waiting_key(request, token), book.model_dump_json(exclude_defaults=True), _KEPT_S)
    notes, rates = list(incoming.notes), []
    if into is None and models.Utility.objects.filter(name__iexact=book.name).exists():
        notes.insert(0, f"Another utility is already called {book.name}, and members choose theirs by name.")
    for rate in book.rates[:_RATES_SHOWN]:
        # A rate's own notes go with its prices, under its name.
        prefix = f"Rate {rate.code}: "
        own = [note.removeprefix(prefix) for note in notes if note.startswith(prefix)]
        notes = [note for note in notes if not note.startswith(prefix)]
        rates.append((rate, own, [(c.label, charge_words(book, c)) for c in rate.versions[-1].charges]))
    return show(
        request,
        "import_preview",
        "Check the import",
        into=into,
        outcome=outcome,
        refused=incoming.refused,
        notes=notes,
        rates=rates,
        more_rates=len(book.rates) - len(rates),
        token=token,
    )


def _confirm(request: HttpRequest, into: models.Utility | None) -> HttpResponse:
    token = request.POST["token"]
    key = _waiting_key(request, token if token.isalnum() and len(token) == 32 else "")
    if (kept := cache.get(key)) is None:
        messages.error(
            request, "That preview is over an hour old, or was already imported. Choose the file again."
        )
        return redirect(request.path)
    take_turn(long=True)
    book = Book.model_validate_json(kept)
    try:
        import_book(book, into, request.user)
    except Refused as refusal:
        messages.error(request, f"Nothing was imported. {refusal}")
        return redirect(request.path)
    cache.delete(key)
    messages.success(
        request, "Imported. Preview and publish each draft." if into else f"{book.name} is imported."
    )
    return redirect(f"{address('rate', 'changelist')}?book={into.slug if into else book.slug}")


def import_page(request: HttpRequest, into: models.Utility | None = None) -> HttpResponse:
    """With no utility to import into, the file makes a new one."""
    if into is None and not request.user.is_superuser:
        raise PermissionDenied
    if "token" in request.POST:
        return _confirm(request, into)
    form = sent(request, ImportForm if into else NewUtilityForm)
    if form.is_valid():
        try:
            return _preview(request, _read(form.cleaned_data, into), into)
        except (BadBook, Refused) as refusal:
            form.add_error(None, forms.ValidationError(["Nothing was imported.", *str(refusal).splitlines()]))
    arrives = "Rates arrive as drafts, and nothing that you have is overwritten." if into else ""
    return show(
        request,
        "form",
        "Import rates" if into else "Import a new utility",
        about=f"You see what it would add before anything is saved. {arrives}",
        form=form,
        button="Preview the import",
    )


def _download(text: str, file_name: str, content_type: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, file_name)}
    return HttpResponse(text, content_type=f"{content_type}; charset=utf-8", headers=headers)


def export_book(request: HttpRequest, utility: models.Utility) -> HttpResponse:
    if "download" in request.GET:
        return _download(write_book(book_for(utility)), f"{utility.slug}.yaml", "application/yaml")
    return show(request, "export_book", "Export the rate book")


class PricesOnForm(forms.Form):
    day = DayField(label="Prices in force on")


def export_rate(request: HttpRequest, row: models.Schedule) -> HttpResponse:
    if not row.shown:
        messages.error(request, "Only a published rate can be exported.")
        return redirect(page_of(row))
    form = PricesOnForm({"day": request.GET.get("day", today_at(row.utility))})
    book = book_for(row.utility)
    exported = write_urdb(book, book.rate(row.code), form.cleaned_data["day"]) if form.is_valid() else None
    if exported and "download" in request.GET:
        text = json.dumps({"items": [exported.tariff]}, indent=1)
        return _download(text, f"{book.slug}-{row.code}.json", "application/json")
    title = f"Export {row.code} for OpenEI or SAM"
    return show(request, "export_rate", title, trail=trail_to(row), form=form, exported=exported)
