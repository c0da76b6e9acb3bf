"""Green Button Connect My Data: a utility's registration, and each member's grant."""

from urllib.parse import urlsplit
from uuid import uuid4

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from accounts.models.fields import SecretTextField
from accounts.models.source import UsageSource

USUAL_SCOPE = "FB=1_3_4_5_8_15_37_39;IntervalDuration=900;BlockDuration=Monthly;HistoryLength=63072000"


def validate_endpoint(address: str) -> None:
    parts = urlsplit(address)
    on_trial = settings.RATELENS_DEMO and parts.hostname in ("127.0.0.1", "localhost")
    if parts.scheme != "https" and not (on_trial and parts.scheme == "http"):
        raise ValidationError("Members' tokens travel to this address, so it must start with https://.")


class Custodian(models.Model):
    """What a utility gave this site when it registered as a third party."""

    utility = models.OneToOneField(
        "tariffs.Utility",
        models.CASCADE,
        null=True,  # the demonstration custodian belongs to none
        related_name="custodian",
    )
    enabled = models.BooleanField(default=True, help_text="Untick to pause new links and nightly fetches.")
    authorization_url = models.URLField("authorization endpoint", validators=[validate_endpoint])
    token_url = models.URLField("token endpoint", validators=[validate_endpoint])
    resource_url = models.URLField(
        "resource endpoint",
        validators=[validate_endpoint],
        help_text="Usage is fetched from this host and port, and from no other.",
    )
    revocation_url = models.URLField(
        "revocation endpoint",
        blank=True,
        validators=[validate_endpoint],
        help_text="Without one, unlinking deletes the Authorization resource instead.",
    )
    client_id = models.CharField("client ID", max_length=200)
    client_secret = SecretTextField()
    client_certificate = SecretTextField(
        blank=True, help_text="The certificate and its private key in PEM, where the utility asks for one."
    )
    scope = models.CharField(max_length=500, blank=True, default=USUAL_SCOPE)
    notification_key = models.UUIDField(default=uuid4, unique=True, editable=False)

    class Meta:
        verbose_name = "Green Button connection"

    def __str__(self) -> str:
        return self.utility.name if self.utility else "The demonstration utility"

    @property
    def is_demo(self) -> bool:
        return self.utility_id is None


class Grant(models.Model):
    """A member's permission to fetch their usage. The readings belong to its source."""

    class State(models.TextChoices):
        ACTIVE = "active"
        WAITING = "waiting"  # the utility answered 202, and will say when the usage is ready
        ENDED = "ended", "Must link again"

    source = models.OneToOneField(UsageSource, models.CASCADE, related_name="grant")
    custodian = models.ForeignKey(Custodian, models.CASCADE, related_name="grants")
    state = models.CharField(max_length=10, choices=State.choices, default=State.ACTIVE)
    access_token = SecretTextField(blank=True)
    refresh_token = SecretTextField(blank=True)
    expires_at = models.DateTimeField(null=True, blank=True)
    scope = models.TextField(blank=True, help_text="As granted, which may be less than was asked.")
    resource_uri = models.TextField()
    authorization_uri = models.CharField(max_length=500, blank=True, db_index=True)
    subscription = models.CharField(max_length=500, db_index=True, help_text="As notifications name it.")
    notified_uris = models.JSONField(default=list, blank=True)
    synced_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField(default=timezone.now, db_index=True)
    failures = models.PositiveSmallIntegerField(default=0, help_text="In a row.")
    problem = models.TextField(blank=True, help_text="The sentence that the member sees.")

    class Meta:
        verbose_name = "Green Button link"

    def __str__(self) -> str:
        return f"Link {self.pk}"


class Revocation(models.Model):
    """A grant that has gone, kept only until its custodian has been told. It names no member."""

    custodian = models.ForeignKey(Custodian, models.CASCADE, related_name="+")
    token = SecretTextField()
    authorization_uri = models.CharField(max_length=500, blank=True)
    due_at = models.DateTimeField(default=timezone.now)
    failures = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"Revocation {self.pk}"
