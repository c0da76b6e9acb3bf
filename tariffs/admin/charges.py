"""One charge of a draft. Staff say what kind it is, and are asked only what that kind needs."""

from typing import Any

from django.contrib import admin
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from tariffs import models
from tariffs.admin import words
from tariffs.admin.base import BookAdmin, section
from tariffs.admin.charge_form import ChargeForm
from tariffs.admin.charge_kinds import FOLDED, KINDS, Kind, kind_of, usual_unit
from tariffs.admin.pages import address, page_of, show, trail_to, work_on
from tariffs.admin.scoping import utilities_of, within
from tariffs.store.tables import CHARGES

_COLUMNS = [column.name for columns in CHARGES.columns.values() for column in columns]


@admin.register(models.Charge)
class ChargeAdmin(BookAdmin):
    form = ChargeForm

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {}  # charges are reached through their rate

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect(address("rate", "changelist"))

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request, obj) and (obj is None or obj.version.is_draft)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_change_permission(request, obj)

    def _draft(self, request: HttpRequest) -> models.Version:
        """The draft that the address of a new charge names."""
        drafts = models.Version.objects.filter(status=models.Version.Status.DRAFT)
        mine = within(drafts, models.Version.utility_path, utilities_of(request))
        key = request.GET.get("draft", "")
        if not (key.isdecimal() and (draft := mine.filter(pk=key[:18]).first())):
            raise Http404
        return draft  # type: ignore[no-any-return]

    def _kind(self, request: HttpRequest, charge: models.Charge | None) -> Kind:
        return kind_of(charge) if charge else KINDS[request.GET["kind"]]

    def utility_of_new(self, request: HttpRequest) -> models.Utility:
        utility = self._draft(request).owner
        work_on(request, utility)
        return utility

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if request.GET.get("kind") in KINDS:
            return super().add_view(request, form_url, extra_context)
        draft = self._draft(request)
        kinds = [(kind, address("charge", "add", draft=draft.pk, kind=name)) for name, kind in KINDS.items()]
        return show(request, "kinds", "What kind of charge is it?", kinds=kinds, trail=_trail(draft))

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        charge = self.row_or_404(request, object_id)
        if request.method == "GET" and not charge.version.is_draft:
            return redirect(page_of(charge))
        return super().change_view(request, object_id, form_url, extra_context)

    def settled(self, request: HttpRequest) -> dict[str, Any]:
        return {"version": self._draft(request), "per": self._kind(request, None).units[0].value}

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        kind, draft = self._kind(request, None), self._draft(request)
        last = draft.charges.aggregate(last=Max("position"))["last"] or 0
        per = usual_unit(kind, draft.schedule.kind)
        return {"per": per.value, "stage": kind.stage.value, "position": last + 1}

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        kind, version = self._kind(request, obj), obj.version if obj else self._draft(request)
        main = ["label", *kind.fields]
        fieldsets: list[Any] = [(None, {"fields": main})]
        placed = {*main, "per", *(["rates"] if version.schedule.section == models.Section.RATES else [])}
        # An imported charge may use what its kind seldom does, and that must not be out of sight.
        unusual = {"Also set": [name for name in _COLUMNS if obj and words.is_set(obj, name)]}
        for title, names in (kind.folded | FOLDED | unusual).items():
            if fresh := [name for name in names if name not in placed]:
                fieldsets.append(section(None if "position" in fresh else obj, title, fresh))
                placed.update(fresh)
        return fieldsets

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        form.kind = self._kind(request, obj)
        return form

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        kind, version = self._kind(request, row), row.version if row else self._draft(request)
        return {"title": str(row or kind.title), "about": kind.example, "trail": _trail(version)}

    def after_saving(self, request: HttpRequest, row: Any) -> str:
        return page_of(row)

    def after_deleting(self, row: Any) -> str:
        return page_of(row)


def _trail(version: models.Version) -> list[tuple[str, str]]:
    return [*trail_to(version.schedule), (f"Draft of {version.effective}", page_of(version))]
