"""A utility's settings, and the pages that concern its whole book. Only a superuser adds or deletes one."""

from base64 import b64encode
from typing import Any

from django.contrib import admin
from django.db.models import PROTECT
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path, reverse

from tariffs import models
from tariffs.admin import chores, transfer, words
from tariffs.admin.base import BookAdmin
from tariffs.admin.pages import BOOK, address, page_of
from tariffs.admin.scoping import utilities_of
from tariffs.admin.utility_form import UtilityForm


@admin.register(models.Utility)
class UtilityAdmin(BookAdmin):
    form = UtilityForm
    list_display = ["name", "slug", "title", "published"]
    search_fields = ["name"]
    ordering = ["name"]

    def get_urls(self) -> list[URLPattern]:
        return [
            path(
                "import/", self.admin_site.admin_view(transfer.import_page), name="tariffs_utility_import_new"
            ),
            self.route("import/", transfer.import_page, "import"),
            self.route("export/", transfer.export_book, "export"),
            self.route("cost-adjustment/", chores.cost_adjustment, "adjustment"),
            self.route("avoided-cost/", chores.avoided_cost, "avoided_cost"),
            self.route("amount/<int:value_id>/", chores.one_amount, "amount"),
            *super().get_urls(),
        ]

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_superuser or bool(utilities_of(request))

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_module_permission(request)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        # Unlike the other lists, this one is not of a single book.
        links = (
            [("Import a new utility", address("utility", "import_new"))] if request.user.is_superuser else []
        )
        return admin.ModelAdmin.changelist_view(self, request, {"title": "Utilities", "links": links})

    def utility_of_new(self, request: HttpRequest) -> None:
        return None

    def settled(self, request: HttpRequest) -> dict[str, Any]:
        return {}

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        if obj is None:
            return []
        priced = models.Version.objects.filter(schedule__utility=obj).exclude(
            status=models.Version.Status.DRAFT
        )
        return ["slug", *(["timezone"] if priced.exists() else []), "staff_list"]

    @admin.display(description="Staff")
    def staff_list(self, utility: models.Utility) -> str:
        return f"{words.field_words(utility, 'staff')}. Whoever runs the site adds and removes staff."

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        kept = set(obj.files.values_list("kind", flat=True)) if obj else set()
        logo, weather = (
            [kind, *([f"remove_{kind}"] if kind in kept else [])] for kind in ("logo", "weather")
        )
        return [
            (None, {"fields": ["name", "slug", "timezone"]}),
            ("The rate book", {"fields": ["title", "published", "about"]}),
            ("For members", {"fields": ["how_to_switch", "download_help", "contact_email"]}),
            ("Look", {"fields": ["brand_color", *logo]}),
            ("Weather", {"fields": weather}),
            ("Who works here", {"fields": ["analysts" if request.user.is_superuser else "staff_list"]}),
        ]

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        if row is None:
            return {"links": [("Import one from a file instead", address("utility", "import_new"))]}
        climate = models.Climate.objects.filter(utility=row).first()
        links = [
            ("Monthly climate", page_of(climate) if climate else address("climate", "add", book=row.slug)),
            ("Import rates", address("utility", "import", row.pk)),
            ("Export the book", address("utility", "export", row.pk)),
        ]
        logo = b64encode(file.content).decode() if (file := row.logo) else ""
        return {"title": "Settings", "links": links, "logo": logo, "trail": []}

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        form.save_files()
        if request.user.is_superuser:
            form.instance.staff.set(form.cleaned_data["analysts"])
        super().save_related(request, form, formsets, change)

    def snapshot(self, row: Any) -> words.Snapshot:
        return super().snapshot(row) | {
            "Files": [f"{kind} {name}" for kind, name in row.files.values_list("kind", "name")]
        }

    def after_saving(self, request: HttpRequest, row: Any) -> str:
        return f"{reverse('admin:index')}?{BOOK}={row.slug}"

    def in_use(self, row: Any) -> list[str]:
        # What other apps protect, such as members' accounts, keeps a utility from being deleted.
        return [
            f"{link.related_model._meta.verbose_name_plural}: {count:,}"
            for link in row._meta.related_objects
            if link.on_delete is PROTECT
            if (count := link.related_model._base_manager.filter(**{link.field.name: row}).count())
        ]

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        return (
            ["Its whole rate book, files and history"],
            {},
            set(),
            [u for row in objs for u in self.in_use(row)],
        )

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        obj.delete()
