"""What-ifs that members have saved. No price is stored: each is priced again when it is shown."""

from uuid import uuid4

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.urls import reverse
from django.utils import timezone


class SavedWhatIf(models.Model):
    FORMAT = 1

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    account = models.ForeignKey("accounts.ServiceAccount", models.CASCADE, related_name="what_ifs")
    name = models.CharField(max_length=80)
    format = models.PositiveSmallIntegerField(default=FORMAT, help_text="Of the scenario and settings.")
    scenario = models.JSONField(
        encoder=DjangoJSONEncoder, help_text="The keys of a scenario that differ from the account's own."
    )
    rate_code = models.CharField(max_length=60, blank=True, help_text="Empty means the account's own rate.")
    page = models.SlugField(blank=True, help_text="Empty if it was saved through the API.")
    settings = models.JSONField(default=dict, blank=True, help_text="The page's query parameters.")
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        verbose_name = "saved what-if"
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("whatif:saved", args=[self.account.uuid, self.uuid])
