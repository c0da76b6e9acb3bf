"""How any row is edited: within one utility, undone if it breaks the book, and kept in the history."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.options import IS_POPUP_VAR
from django.contrib.admin.utils import unquote
from django.db import models, transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path

from tariffs.admin import words
from tariffs.admin.forms import DayField, PrintedPercent, TermForm
from tariffs.admin.pages import BOOK, address, page_of, work_on, working_utility
from tariffs.admin.scoping import UtilityScoped, UtilityScopedAdmin
from tariffs.models import Frozen, Utility
from tariffs.models.fields import ExactField
from tariffs.store.guard import Guard, Refused, guarded
from tariffs.store.history import record, subject_key

Fieldsets = list[Any]

_NO_CHOICE = {"window": "All hours", "season": "All year", "ratchet_season": "All year", "about": "The book"}


@dataclass
class Edit:
    """What one request's steps hand on to each other."""

    utility: Utility | None  # none while a utility is being added
    refusals: list[str] = field(default_factory=list)
    before: words.Snapshot = field(default_factory=dict)
    guard: Guard | None = None


def edit_of(request: HttpRequest) -> Edit:
    return request.book_edit  # type: ignore[attr-defined,no-any-return]


def section(row: Any, title: str, names: Iterable[str]) -> tuple[str, dict[str, Any]]:
    """A group of fields that stays folded until one of them is used."""
    fields = list(names)
    used = row is not None and any(words.is_set(row, name) for name in fields)
    return title, {"fields": fields, "classes": ["collapse", *(["open"] if used else [])]}


class BookFields(UtilityScoped):
    """Plain inputs, whose choices come from the one utility being edited."""

    formfield_overrides: ClassVar[Any] = {
        models.DateField: {"form_class": DayField, "widget": DayField.widget},
        models.TextField: {"widget": forms.Textarea(attrs={"rows": 3})},
        models.ManyToManyField: {"widget": forms.CheckboxSelectMultiple(attrs={"class": "choices"})},
    }

    def choice_utilities(self, request: HttpRequest) -> list[Utility]:
        return list(filter(None, [edit_of(request).utility]))

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, ExactField) and "%" in db_field.verbose_name:
            kwargs["form_class"] = PrintedPercent
        made: Any = super().formfield_for_dbfield(db_field, request, **kwargs)
        if made and db_field.choices:
            empty = "None" if db_field.blank else "Choose one"
            made.choices = [(key, label if key != "" else empty) for key, label in made.choices]
        if made and db_field.is_relation:
            made.queryset = made.queryset.order_by("pk")
            if db_field.many_to_many:
                made.widget = made.widget.widget
                made.widget.choices = made.choices
            else:
                made.empty_label = _NO_CHOICE.get(db_field.name, "None")
                made.widget.choices = made.choices
                made.widget.can_change_related = made.widget.can_view_related = False
                made.widget.can_delete_related = False
        return made


class BookInline(BookFields, admin.StackedInline[Any, Any]):
    form = TermForm
    extra = 1

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.utility_path = self.model.utility_path


class BookAdmin(BookFields, UtilityScopedAdmin):
    form: Any = TermForm
    actions: Any = None
    view_on_site = False
    empty_value_display = ""
    ordering = ["pk"]
    delete_confirmation_template = "admin/tariffs/delete_confirmation.html"
    about = ""  # a line above the list

    def __init__(self, model: Any, admin_site: admin.AdminSite) -> None:
        super().__init__(model, admin_site)
        self.utility_path = getattr(model, "utility_path", "pk")

    def route(self, pattern: str, view: Callable[..., HttpResponse], name: str) -> URLPattern:
        """A page about one row. Its view takes the request and the row, if the user may see it."""

        def with_row(request: HttpRequest, object_id: int, **more: Any) -> HttpResponse:
            return view(request, self.row_or_404(request, str(object_id)), **more)

        name = f"tariffs_{self.opts.model_name}_{name}"
        return path(f"<int:object_id>/{pattern}", self.admin_site.admin_view(with_row), name=name)

    def row_or_404(self, request: HttpRequest, object_id: str) -> Any:
        if (row := self.get_object(request, unquote(object_id))) is None:
            raise Http404
        work_on(request, row.owner)
        return row

    # The list

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Any]:
        rows = super().get_queryset(request)
        listed = getattr(request, "listed_utility", None)
        return rows.filter(**{self.utility_path: listed.pk}) if listed else rows

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        request.listed_utility = working_utility(request)  # type: ignore[attr-defined]
        if request.method == "GET" and BOOK in request.GET:
            query = request.GET.copy()
            del query[BOOK]
            return redirect(f"{request.path}?{query.urlencode()}".rstrip("?"))
        title = str(self.opts.verbose_name_plural).capitalize()
        context = {"title": title, "about": self.about}
        return super().changelist_view(request, context | (extra_context or {}))

    # The form

    def settled(self, request: HttpRequest) -> dict[str, Any]:
        """The columns of a new row that its address settles."""
        return {"utility": working_utility(request)}

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {}

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        if "_saveasnew" in request.POST:
            raise Http404
        row = self.row_or_404(request, object_id) if object_id else None
        utility = row.owner if row else self.utility_of_new(request)
        if not row and utility and request.method == "GET" and BOOK not in request.GET:
            # With the utility in its address, a form stays that utility's whatever other tabs do.
            query = request.GET.copy()
            query[BOOK] = utility.slug
            return redirect(f"{request.path}?{query.urlencode()}")
        edit = request.book_edit = Edit(utility)  # type: ignore[attr-defined]
        context = {"show_save_and_add_another": False, "show_save_and_continue": False}
        context |= self.form_context(request, row)
        try:
            return super().changeform_view(request, object_id, form_url, context)
        except (Refused, Frozen) as refusal:
            edit.refusals = getattr(refusal, "reasons", [str(refusal)])
            return super().changeform_view(request, object_id, form_url, context)

    def utility_of_new(self, request: HttpRequest) -> Utility | None:
        return working_utility(request)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.refusals = edit_of(request).refusals
        form.settled = {} if obj else self.settled(request)
        return form

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        edit = edit_of(request)
        edit.guard = Guard(edit.utility) if edit.utility else None
        edit.before = self.snapshot(self.model._base_manager.get(pk=obj.pk)) if change else {}
        super().save_model(request, obj, form, change)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if guard := edit_of(request).guard:
            guard.check()

    def after_saving(self, request: HttpRequest, row: Any) -> str:
        return address(str(self.opts.model_name), "changelist")

    def _saved(self, request: HttpRequest, row: Any) -> HttpResponse:
        messages.success(request, f"Saved “{row}”.")
        return redirect(self.after_saving(request, row))

    def response_add(self, request: HttpRequest, obj: Any, post_url_continue: Any = None) -> HttpResponse:
        return (
            super().response_add(request, obj) if IS_POPUP_VAR in request.POST else self._saved(request, obj)
        )

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        return self._saved(request, obj)

    # Deleting

    def in_use(self, row: Any) -> list[str]:
        """What lists the row. Deleting it would quietly change their meaning."""
        lists = [link for link in row._meta.related_objects if link.many_to_many]
        users = (user for link in lists for user in getattr(row, link.get_accessor_name()).all())
        return [str(user) for user in users]

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        _rows, counts, _needed, protected = super().get_deleted_objects(objs, request)
        counts.pop(str(self.opts.verbose_name_plural), None)
        parts = [f"{noun}: {count}" for noun, count in counts.items() if "relationship" not in noun]
        return parts, {}, set(), [*protected, *(user for row in objs for user in self.in_use(row))]

    def after_deleting(self, row: Any) -> str:
        return address(str(self.opts.model_name), "changelist")

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self.row_or_404(request, object_id)
        back = self.after_deleting(row)
        try:
            with transaction.atomic():
                response = super().delete_view(request, object_id, {"back": page_of(row)})
        except (Refused, Frozen) as refusal:
            messages.error(request, f"“{row}” was not deleted. {refusal}")
            return redirect(page_of(row))
        return redirect(back) if response.status_code == 302 else response

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        with guarded(obj.owner):
            obj.delete()

    # History

    def snapshot(self, row: Any) -> words.Snapshot:
        return words.snapshot(row)

    def log_addition(self, request: HttpRequest, obj: Any, message: Any) -> Any:
        row = self.model._base_manager.get(pk=obj.pk)
        parts = {label: held for label, held in self.snapshot(row).items() if isinstance(held, list)}
        lines = [
            f"Added, with {words.entered_words(row).removesuffix('.')}.",
            *words.differences({}, dict(parts)),
        ]
        record(request.user, row, "\n".join(lines))

    def log_change(self, request: HttpRequest, obj: Any, message: Any) -> Any:
        row = self.model._base_manager.get(pk=obj.pk)
        if lines := list(words.differences(edit_of(request).before, self.snapshot(row))):
            record(request.user, row, "\n".join(lines))

    def log_deletions(self, request: HttpRequest, queryset: Any) -> Any:
        for row in queryset:
            record(request.user, row, f"Deleted. It had {words.entered_words(row).removesuffix('.')}.")

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self.row_or_404(request, object_id)
        return redirect(address("change", "changelist", subject_key=subject_key(row)))
