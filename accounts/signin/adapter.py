"""Gives allauth the site's idea of a client's address, its name, and its wording."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.http import HttpRequest

from accounts.limits import client_ip
from accounts.mail import mail_subject, sender_name


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": "That email address and password do not match. Check both and try again.",
        "email_taken": "This email address is already signed up. Sign in, or reset your password.",
        "too_many_login_attempts": "That is too many tries. Wait five minutes, or reset your password.",
    }

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_ip(request)

    def render_mail(
        self, template_prefix: str, email: str, context: dict[str, Any], headers: dict[str, str] | None = None
    ) -> Any:
        context["current_site"].name = sender_name()
        return super().render_mail(template_prefix, email, context, headers)

    def format_email_subject(self, subject: str) -> str:
        return mail_subject(subject)
