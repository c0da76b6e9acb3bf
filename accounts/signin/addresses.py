"""A member signs in with one address, and a new one counts for nothing until it is confirmed."""

from typing import Any

from allauth.account.models import EmailAddress
from django.db.models.signals import post_delete
from django.dispatch import receiver

from accounts.models import User


def is_only_asked_for(user: User, email: str) -> bool:
    """Whether this is the new address of a change that is not confirmed, which may be a stranger's."""
    waiting = EmailAddress.objects.filter(user=user, email=email.lower(), verified=False, primary=False)
    return user.email not in ("", email.lower()) and bool(waiting.exists())


def member_without_address(email: str) -> User | None:
    """Release 0.1.0 could empty a member's address, leaving only the one that they had asked for."""
    return User.objects.filter(email="", emailaddress__email=email.lower()).first()


@receiver(post_delete, sender=EmailAddress)
def keep_sign_in_address(instance: EmailAddress, origin: object, **_: Any) -> None:
    """Puts back an unconfirmed address that is in use.

    Before a change, allauth deletes the newest unconfirmed address, taking it for an earlier change. If it
    was the member's only one, allauth then empties `User.email`.
    """
    is_in_use = User.objects.filter(pk=instance.user_id, email=instance.email)
    if not instance.verified and origin == instance and is_in_use.exists():
        instance.save(force_insert=True)
