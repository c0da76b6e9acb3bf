"""An impact study: two frozen sets of prices, a population cut into chunks, and each meter's result."""

from datetime import date
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from accounts.models import Job


class Study(models.Model):
    class State(models.TextChoices):
        RUNNING = "running"
        CANCELLED = "cancelled"
        DONE = "done"

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    utility = models.ForeignKey("tariffs.Utility", models.CASCADE, related_name="studies")
    name = models.CharField(max_length=120)
    started_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField("started", default=timezone.now, editable=False)
    finished_at = models.DateTimeField(null=True)

    before_date = models.DateField(help_text="The day whose prices are the current ones.")
    after_date = models.DateField(help_text="The day whose prices are the proposed ones.")
    before_terms = models.TextField(help_text="The book as it stood when the study started, as JSON.")
    after_terms = models.TextField(help_text="The same, with the drafts laid in.")
    drafts = models.JSONField(default=list, help_text="The names of those drafts.")
    weather = models.BinaryField(default=b"")

    start_date = models.DateField(help_text="The first day of the year of usage.")
    mix = models.JSONField(null=True, help_text="Of a made-up population. Empty for the utility's meters.")
    customer_class = models.CharField(max_length=20, blank=True, help_text="Empty means every class.")
    with_uploads = models.BooleanField(default=False, help_text="Of the members who consent.")

    parent = models.ForeignKey("self", models.SET_NULL, null=True, related_name="solutions")
    search = models.JSONField(null=True, help_text="A revenue target, and the prices tried for it.")
    solved_prices = models.JSONField(default=list, help_text="Laid over the proposed book.")
    offered = models.ManyToManyField("tariffs.Version", related_name="+", help_text="Drafts made from it.")

    state = models.CharField(max_length=10, choices=State.choices, default=State.RUNNING)
    size = models.PositiveIntegerField("meters", null=True, help_text="Empty until they have been listed.")
    trial = models.PositiveSmallIntegerField(default=1, help_text="A search prices them more than once.")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+", help_text="Lists, or reports.")
    report = models.JSONField(null=True)

    class Meta:
        ordering = ["-created_at"]
        verbose_name = "impact study"
        verbose_name_plural = "impact studies"

    def __str__(self) -> str:
        return f"{self.name} (made-up meters)" if self.is_made_up else self.name

    def get_absolute_url(self) -> str:
        return reverse("admin:billing_study_page", args=[self.uuid])

    @property
    def is_made_up(self) -> bool:
        return self.mix is not None

    @property
    def end_date(self) -> date:
        return self.start_date.replace(year=self.start_date.year + 1)


class StudyChunk(models.Model):
    """The meters that one job prices. Its results and `done` are saved together, or not at all."""

    class Source(models.TextChoices):
        MADE_UP = "made-up"
        METERS = "meters"
        UPLOADS = "uploads"

    study = models.ForeignKey(Study, models.CASCADE, related_name="chunks", db_index=False)
    source = models.CharField(max_length=10, choices=Source.choices)
    first = models.PositiveIntegerField(help_text="The position of its first meter in the study.")
    size = models.PositiveIntegerField()
    keys = models.JSONField(default=list, help_text="Of its meters, or of its members' accounts.")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    done = models.BooleanField(default=False)
    tally = models.JSONField(null=True, help_text="Its revenue by charge, and its notes.")

    class Meta:
        ordering = ["first"]
        constraints = [models.UniqueConstraint(fields=["study", "first"], name="one_chunk_a_position")]

    def __str__(self) -> str:
        return f"Chunk at {self.first} of study {self.study_id}"

    @property
    def positions(self) -> range:
        return range(self.first, self.first + self.size)


class StudyMeter(models.Model):
    """One meter's year under both sets of prices, or the reason why it was left out."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="meters", db_index=False)
    position = models.PositiveIntegerField()
    label = models.CharField(max_length=80)
    left_out = models.TextField(blank=True)
    delivered_wh = models.BigIntegerField(default=0)
    received_wh = models.BigIntegerField(default=0)
    likeness = models.CharField(max_length=32, blank=True, help_text="A digest of its use, to know it again.")

    customer_class = models.CharField(max_length=20, blank=True)
    rate = models.CharField(max_length=60, blank=True)
    solar = models.BooleanField(default=False)
    start_date = models.DateField(null=True)
    end_date = models.DateField(null=True)
    before_bills = models.JSONField(default=list, help_text="In cents.")
    after_bills = models.JSONField(default=list)
    before_cents = models.BigIntegerField(default=0)
    after_cents = models.BigIntegerField(default=0)
    before_revenue_cents = models.BigIntegerField(default=0, help_text="Less taxes and franchise fees.")
    after_revenue_cents = models.BigIntegerField(default=0)
    percent = models.FloatField(null=True, help_text="The change. Empty where nothing was billed before.")
    cheapest_rate = models.CharField(max_length=60, blank=True)
    cheapest_cents = models.BigIntegerField(default=0)
    at_risk_cents = models.BigIntegerField(default=0)
    unsure = models.BooleanField(default=False, help_text="The records do not show that it may have that.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["study", "position"], name="one_result_a_position")]
        indexes = [models.Index(fields=["study", "likeness"])]

    def __str__(self) -> str:
        return self.label
