"""Decides which of several identical sendings of a form acts, and keeps its reply for the others."""

import base64
import json
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from cryptography.fernet import Fernet
from django.db.models import QuerySet
from django.utils.crypto import salted_hmac

from accounts.models import Submission

KEEP = timedelta(days=30)


@dataclass(frozen=True)
class Sending:
    """One arrival of a form. `showing` is unguessable, and differs each time that the form is drawn."""

    owner_id: int | None
    showing: str = field(repr=False)
    answers: str = field(repr=False)

    def claim(self, now: datetime) -> bool:
        """True for just one of any identical sendings. Call it outside a transaction, so that others see it.

        Other answers from the same showing are a new wish: the member went back and changed them.
        """
        Submission.objects.filter(sent_at__lt=now - KEEP).delete()
        fresh = {"answers": self._answers_digest, "reply": "", "next_url": "", "sent_at": now}
        row, is_new = Submission.objects.get_or_create(
            showing=self._showing_digest, defaults=fresh | {"owner_id": self.owner_id}
        )
        other_answers = Submission.objects.filter(pk=row.pk).exclude(answers=self._answers_digest)
        return is_new or bool(other_answers.update(**fresh, answered_at=None))

    def release(self) -> None:
        """Nothing was done, so the same form may be tried again."""
        self._rows.delete()

    def finish(self, reply: dict[str, Any], next_url: str, now: datetime) -> None:
        sealed = self._cipher.encrypt(json.dumps(reply).encode()).decode()
        self._rows.update(reply=sealed, next_url=next_url, answered_at=now)

    def earlier(self) -> Submission | None:
        return self._rows.first()

    def reply_to(self, earlier: Submission) -> dict[str, Any]:
        reply: dict[str, Any] = json.loads(self._cipher.decrypt(earlier.reply))
        return reply

    @property
    def _rows(self) -> QuerySet[Submission]:
        return Submission.objects.filter(showing=self._showing_digest, answers=self._answers_digest)

    @property
    def _showing_digest(self) -> str:
        return self._digest("showing").hex()

    @property
    def _answers_digest(self) -> str:
        return self._digest("answers", self.answers).hex()

    @property
    def _cipher(self) -> Fernet:
        """A reply may hold a new API token, so even the database and the site's key cannot open it."""
        return Fernet(base64.urlsafe_b64encode(self._digest("reply", self.answers)))

    def _digest(self, purpose: str, answers: str = "") -> bytes:
        parts = json.dumps([self.owner_id, self.showing, answers])
        return salted_hmac(f"ratelens.submission.{purpose}", parts, algorithm="sha256").digest()
