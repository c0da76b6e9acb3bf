"""The utility's own meter data: meters, who lived behind each and when, and the loads that brought it."""

from datetime import date
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from accounts.models.job import Job
from accounts.models.service_account import Billed
from accounts.models.source import PackedMonth
from accounts.usage.words import counted


class Meter(models.Model):
    class FiledBy(models.TextChoices):
        METER = "meter"
        ACCOUNT = "account"

    utility = models.ForeignKey("tariffs.Utility", models.PROTECT, related_name="meters", db_index=False)
    number = models.CharField(max_length=60, help_text="The meter or service location that readings name.")
    filed_by = models.CharField(
        max_length=10,
        choices=FiledBy.choices,
        blank=True,
        help_text="What its readings have named: “account” only if none has named the meter.",
    )
    used_until_at = models.DateTimeField(
        null=True, help_text="Until then it served a stay that has since had it taken out, or been deleted."
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["utility", "number"], name="one_meter_a_number")]

    def __str__(self) -> str:
        return self.number


class MeterMonth(PackedMonth):
    meter = models.ForeignKey(Meter, models.CASCADE, related_name="months", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["meter", "month"], name="one_row_a_meter_month")]

    def __str__(self) -> str:
        return f"{self.month:%Y-%m} of meter {self.meter_id}"


class Occupancy(Billed):
    """An account in the utility's records: one occupant's stay at one home or business."""

    utility = models.ForeignKey("tariffs.Utility", models.PROTECT, related_name="occupancies", db_index=False)
    number = models.CharField("account number", max_length=60)
    email = models.EmailField("email on file", blank=True)
    address = models.CharField("postal address on file", max_length=200, blank=True)
    moved_in_date = models.DateField("moved in")
    moved_out_date = models.DateField("moved out", null=True, blank=True, help_text="The first day away.")
    followed_date = models.DateField(
        "next occupant arrived", null=True, editable=False, help_text="Kept even if their stay is deleted."
    )
    recorded_date = models.DateField("first loaded", default=timezone.localdate, editable=False)
    read_day_known = models.BooleanField(default=False, help_text="Untick to let the member give it.")

    class Meta:
        verbose_name = "utility account"
        constraints = [
            models.UniqueConstraint(fields=["utility", "number", "moved_in_date"], name="one_stay_a_number"),
        ]

    def __str__(self) -> str:
        return f"Account {self.number}"

    def clean(self) -> None:
        if self.moved_out_date and self.moved_in_date and self.moved_out_date <= self.moved_in_date:
            raise ValidationError({"moved_out_date": "This must be after the day of moving in."})

    @property
    def settled(self) -> dict[str, Any]:
        """What the utility knows of the billing, besides facts. A linked member cannot change it."""
        known: dict[str, Any] = {"rate_code": self.rate_code, "read_dates": self.read_dates}
        known["read_day"] = self.read_day_known and self.read_day
        return {name: value for name, value in known.items() if value}

    def end_date(self) -> date | None:
        """The first day that is not theirs: the next occupant's arrival ends a stay that nobody closed."""
        return min(filter(None, (self.moved_out_date, self.followed_date)), default=None)


class StayMeter(models.Model):
    """One of the meters that have served a stay. Only `accounts.meters.stays` writes these."""

    occupancy = models.ForeignKey(Occupancy, models.CASCADE, related_name="meters")
    meter = models.ForeignKey(Meter, models.PROTECT, related_name="uses")
    position = models.PositiveSmallIntegerField(default=0, help_text="0 for the stay's first meter.")
    recorded_at = models.DateTimeField(default=timezone.now, help_text="When the load that named it began.")
    from_date = models.DateField(null=True, help_text="Its first day, if the utility gave one.")
    free_at = models.DateTimeField(null=True, help_text="Until then it served another stay.")
    taken_at = models.DateTimeField(null=True, help_text="When it went to another stay.")
    start_at = models.DateTimeField(null=True, help_text="Empty if it has served for no time yet.")
    end_at = models.DateTimeField(null=True, help_text="Empty while it serves.")

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"Meter {self.meter_id} of stay {self.occupancy_id}"


class LinkCode(models.Model):
    """A one-time code that proves an account is the member's. Only its digest is kept."""

    occupancy = models.ForeignKey(Occupancy, models.CASCADE, related_name="codes")
    asked_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.CASCADE,
        null=True,
        related_name="+",
        help_text="The only member who may use an emailed code; nobody, for one that staff issued.",
    )
    digest = models.CharField(max_length=64, db_index=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Code {self.pk}"


class MeterLoad(models.Model):
    """One file of accounts or readings that staff loaded, and how it went."""

    class Kind(models.TextChoices):
        ACCOUNTS = "accounts"
        READINGS = "readings"

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    utility = models.ForeignKey("tariffs.Utility", models.PROTECT, related_name="meter_loads")
    kind = models.CharField("holds", max_length=10, choices=Kind.choices, blank=True)
    name = models.CharField("file", max_length=200)
    sent_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    loaded = models.PositiveBigIntegerField(default=0, help_text="Accounts or readings taken from the file.")
    changed = models.PositiveIntegerField(default=0, help_text="Accounts or meters that it changed.")
    bad_row_count = models.PositiveBigIntegerField("bad rows", default=0)
    bad_rows = models.JSONField(default=list, blank=True, help_text="The first of them, each with its cause.")
    notes = models.JSONField(default=list, blank=True)
    changed_view_count = models.PositiveIntegerField("members' views changed", default=0)
    changed_views = models.JSONField(
        default=list, blank=True, help_text="The first linked accounts whose meters or dates it changed."
    )
    warning_count = models.PositiveIntegerField("warnings", default=0)
    warnings = models.JSONField(
        default=list, blank=True, help_text="The first of them, each with its account."
    )
    error = models.TextField(blank=True, help_text="Why the rest of the file could not be read.")
    created_at = models.DateTimeField("sent", default=timezone.now, editable=False)
    started_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-created_at"]
        verbose_name = "meter data load"

    def __str__(self) -> str:
        return self.name

    @property
    def state(self) -> str:
        if self.finished_at:
            return Job.State.FAILED if self.error else Job.State.DONE
        # A job is cleared away some time after it has ended.
        return self.job.state if self.job else Job.State.FAILED

    @property
    def progress(self) -> int:
        return 100 if self.finished_at else self.job.progress if self.job else 0

    @property
    def problem(self) -> str:
        return self.error or (self.job.error if self.job else "")

    @property
    def outcome(self) -> str:
        loaded, changed = ("account", "account") if self.kind == self.Kind.ACCOUNTS else ("reading", "meter")
        counts = (
            counted(self.loaded, loaded),
            counted(self.changed, changed),
            counted(self.bad_row_count, "bad row"),
        )
        sentences = ["{} loaded, {} changed, {}.".format(*counts)]
        if self.changed_view_count:
            sentences.append(f"The view of {counted(self.changed_view_count, 'linked account')} changed.")
        if self.warning_count:
            sentences.append(f"{counted(self.warning_count, 'warning')}.")
        return " ".join(sentences)
