"""Gives allauth the site's idea of a client's address, its name, its outbox and its wording."""

from datetime import timedelta
from typing import Any

from allauth.account import app_settings
from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.models import EmailAddress
from django.conf import settings
from django.contrib import messages
from django.contrib.sites.shortcuts import get_current_site
from django.db import IntegrityError, transaction
from django.http import HttpRequest

from accounts.limits import client_ip
from accounts.mail import mail_subject, post, sender_name
from accounts.models import OutgoingMail, User
from accounts.signin.addresses import is_only_asked_for, member_without_address


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": "That email address and password do not match. Check both and try again.",
        "email_taken": "This email address is already signed up. Sign in, or reset your password.",
        "too_many_login_attempts": "That is too many tries. Wait five minutes, or reset your password.",
    }

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_ip(request)

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        email = credentials.get("email", "")
        user: User | None = super().authenticate(request, **credentials)
        if user:
            return None if is_only_asked_for(user, email) else user
        # allauth overlooks this member if somebody else has confirmed the address that they asked for.
        user = member_without_address(email)
        return user if user and user.check_password(credentials.get("password", "")) else None

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        # A member has no address only if the one that they asked for is somebody else's.
        if user.email and not is_only_asked_for(user, email):
            super().send_password_reset_mail(user, email, context)

    def can_delete_email(self, email_address: EmailAddress) -> bool:
        is_in_use = email_address.email == email_address.user.email
        return not is_in_use and bool(super().can_delete_email(email_address))

    def confirm_email(self, request: HttpRequest, email_address: EmailAddress) -> bool:
        """allauth looks only for a confirmed twin, but an unconfirmed sign-in holds its address too."""
        try:
            with transaction.atomic():
                return bool(super().confirm_email(request, email_address))
        except IntegrityError:
            says = "account/messages/email_confirmation_failed.txt"
            self.add_message(request, messages.ERROR, says, {"email": email_address.email})
            return False

    def set_password(self, user: User, password: str) -> None:
        had_tokens = user.api_tokens.exists()
        super().set_password(user, password)
        if had_tokens:
            messages.warning(self.request, "Your API tokens are revoked. Make new ones under Settings.")

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        site = get_current_site(self.request)
        site.name = sender_name()
        context = {"request": self.request, "email": email, "current_site": site} | context
        life = timedelta(days=app_settings.EMAIL_CONFIRMATION_EXPIRE_DAYS)
        if "password_reset_key" in template_prefix:
            life = timedelta(seconds=settings.PASSWORD_RESET_TIMEOUT)
        member = context.get("user") or User.objects.filter(email=email.lower()).first()
        message = self.render_mail(template_prefix, email, context)
        post(message, OutgoingMail.Purpose.SIGN_IN, member=member, life=life)

    def format_email_subject(self, subject: str) -> str:
        return mail_subject(subject)
