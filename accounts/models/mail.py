"""An email that the mail server has not yet taken."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from accounts.models.fields import SecretTextField
from accounts.models.job import Job

LATE_AFTER = timedelta(minutes=10)


class MailQuerySet(models.QuerySet["OutgoingMail"]):
    def stuck(self, now: datetime) -> "MailQuerySet":
        """Mail that has been tried in vain, or that no worker has come to."""
        return self.filter(~models.Q(problem="") | models.Q(created_at__lt=now - LATE_AFTER))


class OutgoingMail(models.Model):
    """The row goes when the mail is sent, or with the member, account or code that it is about."""

    class Purpose(models.TextChoices):
        SIGN_IN = "sign-in", "Sign-up or password"
        LINK_CODE = "link-code", "Link code"
        REQUEST = "request", "A member’s request"
        SAVING = "saving", "A cheaper rate"

    purpose = models.CharField("about", max_length=20, choices=Purpose.choices)
    to = models.TextField()
    content = SecretTextField(blank=True, editable=False, help_text="Emptied when it expires.")
    member = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    account = models.ForeignKey("accounts.ServiceAccount", models.CASCADE, null=True, related_name="mail")
    code = models.ForeignKey("accounts.LinkCode", models.CASCADE, null=True, related_name="mail")
    utility = models.ForeignKey("tariffs.Utility", models.CASCADE, null=True, related_name="+")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    tries = models.PositiveIntegerField(default=0)
    problem = models.TextField(blank=True)
    created_at = models.DateTimeField("written", default=timezone.now, editable=False)
    expires_at = models.DateTimeField("expires")

    objects = MailQuerySet.as_manager()

    class Meta:
        ordering = ["-created_at"]
        verbose_name = verbose_name_plural = "unsent mail"

    def __str__(self) -> str:
        return f"Mail {self.pk}"
