"""Plain-text email about a member's account."""

from typing import Any

from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from accounts.jobs import JobRefused
from accounts.mail import mail_subject


def send(
    template: str, subject: str, to: str, context: dict[str, Any], headers: dict[str, str] | None = None
) -> None:
    body = render_to_string(f"billing/email/{template}.txt", context).strip()
    try:
        EmailMessage(mail_subject(subject), f"{body}\n", to=[to], headers=headers).send()
    except OSError as error:
        raise JobRefused(f"The mail server did not take the message: {error}", retryable=True) from error
