"""What lets a link code outlive the secret key under which it was issued."""

from django.db import models

from accounts.models.fields import SecretTextField


class OldCodeKey(models.Model):
    """The key that link codes were digested with under an old secret key. It does not give that key away."""

    key = SecretTextField()
    expires_at = models.DateTimeField(help_text="When the last code that may need it does.")

    def __str__(self) -> str:
        return f"Old code key {self.pk}"
