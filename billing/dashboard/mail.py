"""Plain-text email about a member's account."""

from typing import Any

from django.core.mail import EmailMessage
from django.template.loader import render_to_string

from accounts.mail import mail_subject


def write(
    template: str, subject: str, to: str, context: dict[str, Any], headers: dict[str, str] | None = None
) -> EmailMessage:
    body = render_to_string(f"billing/email/{template}.txt", context).strip()
    return EmailMessage(mail_subject(subject), f"{body}\n", to=[to], headers=headers)
