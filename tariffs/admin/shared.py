"""The admin of what a utility's rates share by name, which freezes once published prices rest on it."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.utils import flatten_fieldsets
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.views.decorators.http import require_POST

from tariffs.admin import words
from tariffs.admin.base import BookAdmin, Fieldsets
from tariffs.admin.pages import address, page_of
from tariffs.store import book_for
from tariffs.store.copying import copy_shared
from tariffs.store.tables import SECTIONS
from tariffs.terms.book import Book, NotInBook, named
from tariffs.terms.describe import sentence


@require_POST
def _copy(request: HttpRequest, row: Any) -> HttpResponse:
    copy = copy_shared(row, request.user)
    messages.success(request, "This is the copy. Change it, then choose it in a draft's charges.")
    return redirect(page_of(copy))


class SharedAdmin(BookAdmin):
    list_display = ["name", "meaning"]
    search_fields = ["name"]
    can_copy = True

    def get_urls(self) -> list[URLPattern]:
        return [*([self.route("copy/", _copy, "copy")] if self.can_copy else []), *super().get_urls()]

    def describe(self, book: Book, term: Any) -> str:
        return ""

    @admin.display(description="What it means")
    def meaning(self, row: Any) -> str:
        book = book_for(row.utility)
        section = next(name for name, table in SECTIONS.items() if table.model is self.model)
        try:
            text = self.describe(book, named(getattr(book, section), row.name))
        except NotInBook:
            return "It waits on a program that members do not see yet."
        return text and sentence(text)

    def open_fieldsets(self, row: Any) -> Fieldsets:
        return [(None, {"fields": self.fields})]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        fieldsets = self.open_fieldsets(obj)
        if obj and obj.frozen_by():
            return [
                (None, {"fields": [name for name in flatten_fieldsets(fieldsets) if name in obj.wording]})
            ]
        return fieldsets

    def fixed_fields(self, row: Any) -> list[str]:
        return [name for name in flatten_fieldsets(self.open_fieldsets(row)) if name not in row.wording]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        # A form opened before a colleague published would otherwise be saved in part, without a word.
        if obj and request.POST.keys() & {*self.fixed_fields(obj), "hours-TOTAL_FORMS"} and obj.frozen_by():
            form.refusals = ["Nothing was saved: prices that rest on this were published meanwhile."]
        return form

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_delete_permission(request, obj) and not (obj and obj.frozen_by())

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        if row is None:
            return {"about": self.about}
        frozen_by = row.frozen_by()
        return {
            "title": str(row),
            "about": self.meaning(row),
            "frozen_by": frozen_by,
            "frozen_terms": words.entered(row, self.fixed_fields(row)) if frozen_by else [],
            "copy_url": address(str(self.opts.model_name), "copy", row.pk) if self.can_copy else "",
        }
