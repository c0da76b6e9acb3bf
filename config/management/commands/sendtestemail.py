"""`ratelens sendtestemail ADDRESS`: Django's command, with a sentence in place of a traceback."""

from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.core.management.commands import sendtestemail

from accounts.mail.faults import fault_in


class Command(sendtestemail.Command):
    help = "Tries the mail settings. The message goes straight to the mail server, and not by the outbox."

    def handle(self, *args: Any, **options: Any) -> None:
        if settings.EMAIL_BACKEND.endswith("console.EmailBackend"):
            super().handle(*args, **options)
            self.stdout.write("RATELENS_EMAIL_URL is not set, so the message was printed and not sent.")
            return
        try:
            super().handle(*args, **options)
        except (OSError, ValueError) as error:
            raise CommandError(f"{fault_in(error).sentence}\n{error}") from error
        self.stdout.write(f"The mail server at {settings.EMAIL_HOST} took the message.")
