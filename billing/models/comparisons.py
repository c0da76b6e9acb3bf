"""A member's saved comparisons, what they ask of their utility, and the emails that they want."""

from uuid import uuid4

from django.db import models
from django.utils import timezone

from accounts.models import Job, ServiceAccount


class SavedComparison(models.Model):
    """The latest comparison of an account, at one kind of prices. Read it through `dashboard.saved`."""

    class Prices(models.TextChoices):
        TODAY = "today", "Today’s prices"
        AS_BILLED = "as-billed", "As billed"

    account = models.ForeignKey(ServiceAccount, models.CASCADE, related_name="comparisons", db_index=False)
    prices = models.CharField(max_length=10, choices=Prices, default=Prices.TODAY)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")

    fingerprint = models.CharField(max_length=64, blank=True, help_text="Of all that it was made from.")
    usage_revision = models.PositiveIntegerField(null=True)
    book_revision = models.PositiveIntegerField(null=True)
    book_stamp = models.UUIDField(null=True)
    prices_date = models.DateField(null=True, help_text="When the book's prices had last changed.")
    made_at = models.DateTimeField(null=True)

    result = models.JSONField(null=True, help_text="As `compare --json`; it names each version used.")
    insights = models.JSONField(default=dict, help_text="The sentence, its reason and the outlook.")
    refusal = models.TextField(blank=True, help_text="Why there is no result.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["account", "prices"], name="one_comparison_of_a_kind")]

    def __str__(self) -> str:
        return f"Comparison of account {self.account_id} ({self.prices})"


class MemberRequest(models.Model):
    """A request to switch rate or join a program. It keeps a copy of the comparison that the member saw."""

    class Kind(models.TextChoices):
        RATE = "rate", "Switch rate"
        PROGRAM = "program", "Join a program"

    class State(models.TextChoices):
        OPEN = "open", "Waiting"
        DONE = "done", "Done"
        DECLINED = "declined", "Declined"
        WITHDRAWN = "withdrawn", "Withdrawn"

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    account = models.ForeignKey(ServiceAccount, models.CASCADE, related_name="requests")
    # The account may later name another utility; the request stays with the one that was asked.
    utility = models.ForeignKey("tariffs.Utility", models.CASCADE, related_name="member_requests")
    kind = models.CharField(max_length=10, choices=Kind)
    code = models.CharField(max_length=60)
    name = models.CharField("asks for", max_length=200)
    from_rate = models.CharField("was on rate", max_length=60, blank=True)
    holder = models.CharField("name on the bill", max_length=120)
    account_number = models.CharField(max_length=60)
    is_linked = models.BooleanField("number proved by linking", default=False)
    phone = models.CharField(max_length=40, blank=True)
    note = models.TextField("member’s note", blank=True)
    comparison = models.JSONField(null=True, blank=True)
    made_up = models.BooleanField("compared on sample usage", default=False)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    reply = models.TextField(
        blank=True, help_text="The member sees this, and is emailed it with your answer."
    )
    created_at = models.DateTimeField("sent", default=timezone.now, editable=False)
    closed_at = models.DateTimeField("answered", null=True, editable=False)

    class Meta:
        verbose_name = "member’s request"
        verbose_name_plural = "members’ requests"
        ordering = ["-created_at", "-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["account", "kind", "code"], condition=models.Q(state="open"), name="one_open_request"
            )
        ]

    def __str__(self) -> str:
        return f"{'Switch to' if self.kind == self.Kind.RATE else 'Join'} {self.name}"


class SavingAlert(models.Model):
    """A member's wish to be emailed when another rate would have saved them a worthwhile sum."""

    account = models.OneToOneField(ServiceAccount, models.CASCADE, related_name="saving_alert")
    is_on = models.BooleanField(default=True)
    least_dollars = models.PositiveIntegerField(default=50, help_text="A year.")
    token = models.UUIDField(
        default=uuid4, unique=True, editable=False, help_text="In the link that stops it."
    )
    site_url = models.CharField(max_length=300, help_text="For links, where the site has no set address.")
    told = models.JSONField(default=list, help_text="Each move already suggested, as [utility, from, to].")
    sent_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"Saving alert of account {self.account_id}"
