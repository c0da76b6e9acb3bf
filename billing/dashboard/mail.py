"""Plain-text email about a member's account."""

from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from accounts.jobs import JobRefused


def send(
    template: str, subject: str, to: str, context: dict[str, Any], headers: dict[str, str] | None = None
) -> None:
    body = render_to_string(f"billing/email/{template}.txt", context).strip()
    # A name in the subject may hold line breaks.
    subject = settings.ACCOUNT_EMAIL_SUBJECT_PREFIX + " ".join(subject.split())
    try:
        EmailMessage(subject, f"{body}\n", to=[to], headers=headers).send()
    except OSError as error:
        raise JobRefused(f"The mail server did not take the message: {error}", retryable=True) from error
