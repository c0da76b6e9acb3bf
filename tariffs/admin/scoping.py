"""Keeps staff to their own utilities. Every admin of a utility's data inherits from one of these."""

from typing import Any

from django.contrib import admin
from django.db.models import Model, QuerySet
from django.http import HttpRequest

from tariffs.models import Utility


def utilities_of(request: HttpRequest) -> list[Utility]:
    """The utilities that the user works for, read once for each request."""
    if not hasattr(request, "staff_utilities"):
        request.staff_utilities = list(Utility.objects.for_staff(request.user))  # type: ignore[attr-defined]
    return request.staff_utilities  # type: ignore[attr-defined,no-any-return]


def within(rows: QuerySet[Any], path: str, utilities: list[Utility]) -> QuerySet[Any]:
    return rows.filter(**{f"{path}__in": [utility.pk for utility in utilities]})


class UtilityFilter(admin.RelatedFieldListFilter):
    """For `list_filter = [("utility", UtilityFilter)]`. Django's own would name every utility."""

    def field_choices(self, field: Any, request: HttpRequest, model_admin: Any) -> list[Any]:
        return [(utility.pk, utility.name) for utility in utilities_of(request)]


class UtilityScoped(admin.options.BaseModelAdmin[Any]):
    """Put it before ModelAdmin or an inline, and set `utility_path` to the lookup of a row's utility.

    It narrows lists, pages, history, actions and choice lists, and stands in for Django's permissions.
    A custom view must fetch through `get_queryset` or `get_object`.
    """

    utility_path = "utility"
    admin_site: admin.AdminSite

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return within(super().get_queryset(request), self.utility_path, utilities_of(request))

    def choice_utilities(self, request: HttpRequest) -> list[Utility]:
        return utilities_of(request)

    def _choices(self, db_field: Any, request: HttpRequest, kwargs: dict[str, Any]) -> dict[str, Any]:
        model: type[Model] = db_field.related_model
        rows = kwargs.get("queryset", model._default_manager.all())
        holder = self.admin_site.get_model_admin(model) if self.admin_site.is_registered(model) else None
        if path := getattr(holder, "utility_path", None) or getattr(model, "utility_path", None):
            rows = within(rows, path, self.choice_utilities(request))
        elif not getattr(request.user, "is_superuser", False) and "queryset" not in kwargs:
            # Nothing says whose these rows are, so none is offered.
            rows = rows.none()
        return kwargs | {"queryset": rows}

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_foreignkey(db_field, request, **self._choices(db_field, request, kwargs))

    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_manytomany(db_field, request, **self._choices(db_field, request, kwargs))

    def has_module_permission(self, request: HttpRequest) -> bool:
        return bool(utilities_of(request))

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(utilities_of(request))

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(utilities_of(request))

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(utilities_of(request))

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return bool(utilities_of(request))


class UtilityScopedAdmin(UtilityScoped, admin.ModelAdmin[Any]):
    show_facets = admin.ShowFacets.NEVER

    def get_action_choices(self, request: HttpRequest, default_choices: Any = None) -> Any:
        return super().get_action_choices(request, [("", "Choose one, for the ticked rows")])
