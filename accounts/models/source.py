"""Where an account's usage came from, its packed readings, and the original files."""

from datetime import datetime, timedelta
from uuid import uuid4

from django.db import models
from django.urls import reverse
from django.utils import timezone

from accounts.models.job import Job
from accounts.models.service_account import ServiceAccount


class UsageSource(models.Model):
    """An upload, a set of typed bills, a sample or a Green Button feed. Removing it undoes it."""

    class Kind(models.TextChoices):
        UPLOAD = "upload", "Uploaded"
        TYPED = "typed", "Typed in"
        SAMPLE = "sample", "Sample"
        GREEN_BUTTON = "green-button", "Green Button link"

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    account = models.ForeignKey(ServiceAccount, models.CASCADE, related_name="sources")
    kind = models.CharField(max_length=20, choices=Kind.choices)
    name = models.CharField(max_length=200)
    made_up = models.BooleanField(default=False, help_text="Dropped once real usage arrives.")
    digest = models.CharField(max_length=64, blank=True, help_text="Of the content, to know it again.")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    question = models.JSONField(default=dict, blank=True, help_text="What the reader must know to go on.")
    answers = models.JSONField(default=dict, blank=True)
    notes = models.JSONField(default=list, blank=True)
    duplicates = models.PositiveIntegerField(default=0)
    start_at = models.DateTimeField(null=True, blank=True)
    end_at = models.DateTimeField(null=True, blank=True)
    added_at = models.DateTimeField(default=timezone.now, help_text="Of two equals, the later wins.")

    class Meta:
        ordering = ["added_at", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["account", "digest"], condition=~models.Q(digest=""), name="same_content_once"
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("accounts:source", args=[self.account.uuid, self.uuid])

    @property
    def is_read(self) -> bool:
        return self.end_at is not None

    @property
    def last_at(self) -> datetime | None:
        """The last instant that it covers, so that a year does not seem to end on January 1."""
        return self.end_at and self.end_at - timedelta(seconds=1)


class PackedMonth(models.Model):
    """The readings that start in one local month, as `accounts.usage.packing` writes them."""

    month = models.DateField()
    packed = models.BinaryField()

    class Meta:
        abstract = True


class UsageMonth(PackedMonth):
    source = models.ForeignKey(UsageSource, models.CASCADE, related_name="months", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "month"], name="one_row_a_source_month")]

    def __str__(self) -> str:
        return f"{self.month:%Y-%m} of source {self.source_id}"


class StoredFile(models.Model):
    """A file as it was sent. It lives in the database, since no two machines need share a disk."""

    source = models.ForeignKey(UsageSource, models.CASCADE, null=True, related_name="files")
    load = models.ForeignKey("accounts.MeterLoad", models.CASCADE, null=True, related_name="files")
    name = models.CharField(max_length=200)
    size_bytes = models.PositiveBigIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class FilePart(models.Model):
    file = models.ForeignKey(StoredFile, models.CASCADE, related_name="parts")
    compressed = models.BinaryField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Part {self.pk} of file {self.file_id}"
