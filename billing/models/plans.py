"""A member's search for their best plan, and what it found."""

from uuid import uuid4

from django.db import models
from django.urls import reverse
from django.utils import timezone


class PlanSearch(models.Model):
    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    account = models.ForeignKey("accounts.ServiceAccount", models.CASCADE, related_name="plan_searches")
    wishes = models.JSONField()
    job = models.ForeignKey("accounts.Job", models.SET_NULL, null=True, related_name="+")
    found = models.JSONField(null=True)
    inputs = models.CharField(
        max_length=64, blank=True, help_text="A digest of the usage, account and prices."
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"Plan search {self.uuid}"

    def get_absolute_url(self) -> str:
        return reverse("plans:found", args=[self.account.uuid, self.uuid])
