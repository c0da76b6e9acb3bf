"""A form that was sent, remembered so that sending it again does nothing twice."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class Submission(models.Model):
    """The latest answers that came from one showing of a form. See `accounts.store.submissions`."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    showing = models.CharField(max_length=64, unique=True, help_text="A digest of who saw which form.")
    answers = models.CharField(max_length=64, help_text="A digest of what they sent.")
    reply = models.TextField(blank=True, help_text="Encrypted under a key that only the same form gives.")
    next_url = models.TextField(blank=True, help_text="Where the result can be seen.")
    sent_at = models.DateTimeField(default=timezone.now, db_index=True)
    answered_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Submission {self.pk}"
