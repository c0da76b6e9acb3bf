"""A utility's Green Button registration in the admin, and the state of its members' links."""

from typing import Any

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from accounts.admin.base import CascadesFreely, ReadOnly
from accounts.connect.grants import start_sync
from accounts.connect.lookup import public_url
from accounts.models import Custodian, Grant
from accounts.usage.words import counted
from tariffs.admin.scoping import UtilityScopedAdmin
from tariffs.models import Utility

KEPT = "It is never shown again. Leave this empty to keep the one that is saved."
ENDPOINTS = ("authorization_url", "token_url", "resource_url", "revocation_url")


class CustodianForm(forms.ModelForm[Custodian]):
    """Secrets go in and never come out: their inputs are not the model's fields, so none is filled in."""

    secret = forms.CharField(
        label="Client secret",
        help_text=KEPT,
        required=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    certificate = forms.FileField(
        label="Client certificate",
        help_text=f"If the utility asks for one: a PEM file of the certificate and its key. {KEPT}",
        required=False,
    )
    drop_certificate = forms.BooleanField(label="Remove the saved certificate", required=False)

    def clean_secret(self) -> str:
        if not (secret := self.cleaned_data["secret"] or self.instance.client_secret):
            raise forms.ValidationError("Enter the secret that came with the client ID.")
        return str(secret)

    def clean_certificate(self) -> str:
        if not (file := self.cleaned_data["certificate"]):
            return ""
        pem: bytes = file.read(10**5)
        try:
            certificate, key = x509.load_pem_x509_certificate(pem), load_pem_private_key(pem, None)
        except (ValueError, TypeError, UnsupportedAlgorithm):
            raise forms.ValidationError(
                "This must be one PEM file with both the certificate and its private key, with no password."
            ) from None
        if certificate.public_key() != key.public_key():
            raise forms.ValidationError("The private key is not the one for the first certificate.")
        return pem.decode("ascii", "ignore")

    def save(self, commit: bool = True) -> Custodian:
        custodian, answers = self.instance, self.cleaned_data
        custodian.client_secret = answers["secret"]
        if answers["certificate"] or answers["drop_certificate"]:
            custodian.client_certificate = answers["certificate"]
        return super().save(commit)


@admin.register(Custodian)
class CustodianAdmin(CascadesFreely, UtilityScopedAdmin):
    form = CustodianForm
    change_form_template = "admin/accounts/custodian.html"
    list_display = ["utility", "enabled", "resource_url", "links"]
    fieldsets = [
        (None, {"fields": ["utility", "enabled", "scope"]}),
        ("Endpoints", {"fields": ENDPOINTS}),
        ("Credentials", {"fields": ["client_id", "secret", "certificate", "drop_certificate"]}),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["utility"] if obj else []

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        free = Utility.objects.for_staff(request.user).filter(custodian=None)
        return super().formfield_for_foreignkey(db_field, request, **kwargs | {"queryset": free})

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        scheme = {"assume_scheme": "https"} if db_field.name in ENDPOINTS else {}
        return super().formfield_for_dbfield(db_field, request, **kwargs | scheme)

    def render_change_form(
        self, request: HttpRequest, context: Any, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        context["redirect_uri"] = public_url(request, "accounts:callback")
        if saved := context["original"]:
            context["notification_uri"] = public_url(request, "accounts:notify", saved.notification_key)
        return super().render_change_form(request, context, *args, **kwargs)

    def links(self, custodian: Custodian) -> int:
        return custodian.grants.count()


@admin.register(Grant)
class GrantAdmin(ReadOnly, UtilityScopedAdmin):
    utility_path = "custodian__utility"
    list_display = ["member", "state", "synced_at", "due_at", "failures", "problem"]
    fields = ["member", "state", "synced_at", "due_at", "failures", "problem", "scope", "subscription"]
    list_filter = ["state"]
    list_select_related = ["source__account__owner"]
    search_fields = ["source__account__owner__email", "subscription"]
    actions = ["fetch_now"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def member(self, grant: Grant) -> str:
        return grant.source.account.owner.email

    @admin.action(description="Fetch now", permissions=["view"])
    def fetch_now(self, request: HttpRequest, queryset: QuerySet[Grant]) -> None:
        started = [start_sync(grant, timezone.now()) for grant in queryset.exclude(state=Grant.State.ENDED)]
        self.message_user(request, f"Fetching for {counted(len(started), 'link')}.")
