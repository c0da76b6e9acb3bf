"""Users in the admin. They belong to no one utility, so only a superuser sees them."""

from typing import Any

from allauth.account.models import EmailAddress
from django import forms
from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.contrib.auth.forms import AdminUserCreationForm, UserChangeForm
from django.contrib.auth.models import Group
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts.admin.base import CascadesFreely, SuperuserOnly
from accounts.models import User
from accounts.store.removal import delete_member
from tariffs.models import Utility

# What staff may do follows from whom they work for.
admin.site.unregister(Group)


class WorksFor(forms.ModelForm[User]):
    works_for = forms.ModelMultipleChoiceField(
        Utility.objects.all(),
        help_text="Ticking a utility makes this person staff, who can see and change its rates and members.",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["works_for"] = list(self.instance.utilities.all())


class NewUserForm(WorksFor, AdminUserCreationForm[User]):
    pass


class UserForm(WorksFor, UserChangeForm[User]):
    pass


@admin.register(User)
class UserAdmin(SuperuserOnly, CascadesFreely, DjangoUserAdmin[User]):
    form, add_form = UserForm, NewUserForm
    list_display = ["email", "is_staff", "is_active", "joined_at", "last_login"]
    list_filter = ["is_staff", "is_superuser", "is_active", "utilities"]
    search_fields = ["email"]
    ordering = ["email"]
    filter_horizontal = []
    fieldsets = [
        (None, {"fields": ["email", "password", "joined_at", "last_login"]}),
        ("Access", {"fields": ["is_active", "works_for", "is_superuser"]}),
    ]
    add_fieldsets = [(None, {"fields": ["email", "password1", "password2", "works_for"]})]

    def get_readonly_fields(self, request: HttpRequest, obj: User | None = None) -> list[str]:
        # People change their own address, by confirming the new one.
        return ["email", "joined_at", "last_login"] if obj else []

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        obj.is_staff = obj.is_superuser or bool(form.cleaned_data["works_for"])
        obj.save()
        obj.utilities.set(form.cleaned_data["works_for"])
        if not change:
            EmailAddress.objects.create(user=obj, email=obj.email, primary=True)

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        delete_member(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        for user in queryset:
            delete_member(user)
