"""One electric service of a member: a home, a shop or a pump."""

from datetime import date
from uuid import uuid4
from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from tariffs.terms.schedules import CustomerClass


class Billed(models.Model):
    """How a service is billed."""

    rate_code = models.CharField(
        "current rate", max_length=60, blank=True, help_text="Empty means the standard rate of its class."
    )
    read_day = models.PositiveSmallIntegerField(
        default=1, validators=[MinValueValidator(1), MaxValueValidator(31)]
    )
    read_dates = models.JSONField(
        default=list, blank=True, encoder=DjangoJSONEncoder, help_text="Real read dates, oldest first."
    )
    facts = models.JSONField(
        default=dict, blank=True, encoder=DjangoJSONEncoder, help_text="As a scenario's facts."
    )

    class Meta:
        abstract = True

    @property
    def customer_class(self) -> CustomerClass:
        return CustomerClass(self.facts.get("class", CustomerClass.RESIDENTIAL))

    @property
    def real_read_dates(self) -> tuple[date, ...]:
        return tuple(date.fromisoformat(str(day)) for day in self.read_dates)


class ServiceAccount(Billed):
    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="service_accounts")
    utility = models.ForeignKey("tariffs.Utility", models.PROTECT, related_name="service_accounts")
    name = models.CharField(max_length=80)
    values = models.JSONField(
        default=dict, blank=True, encoder=DjangoJSONEncoder, help_text="As a scenario's values."
    )
    programs = models.JSONField(
        default=dict, blank=True, encoder=DjangoJSONEncoder, help_text="Already joined; as in a scenario."
    )
    study_consent = models.BooleanField("may be used in studies", default=False)
    occupancy = models.ForeignKey(
        "accounts.Occupancy",
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="links",
        verbose_name="linked to",
    )
    usage_revision = models.PositiveIntegerField(default=0, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("accounts:open", args=[self.uuid])

    @property
    def zone(self) -> ZoneInfo:
        return self.utility.zone
