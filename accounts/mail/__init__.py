"""Email. All of it is posted to the outbox, from which a worker sends it."""

from accounts.mail.names import mail_subject, sender_name
from accounts.mail.outbox import post

__all__ = ["mail_subject", "post", "sender_name"]
