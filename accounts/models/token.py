"""A key with which a program uses the API as one user."""

from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone


class ApiToken(models.Model):
    """Only the digest is kept, so the token is shown once. Deleting the row revokes it."""

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    last_used_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["created_at"]
        verbose_name = "API token"

    def __str__(self) -> str:
        return self.name
