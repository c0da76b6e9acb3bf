"""`ratelens setup`: brings the database up to date."""

import fcntl
import secrets
from typing import Any

from allauth.account.models import EmailAddress
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, connection, connections, transaction
from django.utils import timezone

from accounts.keys.rotation import rotate
from accounts.models import User
from config import cache
from config.outage import Outage, outage_behind
from tariffs.models import Utility


class Command(BaseCommand):
    help = "Migrates the database, takes up a new secret key and loads the rate books. Safe to repeat."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        with (settings.RATELENS_HOME / "setup.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.check(tags=["ratelens"])
            self.connect()
            call_command("migrate", interactive=False, verbosity=0)
            self.make_cache()
            self.rotate_keys()
            call_command("load_books", stdout=self.stdout, verbosity=options["verbosity"])
            self.make_first_staff_user()
        self.stdout.write("The database is up to date.")
        if settings.RATELENS_UTILITY and not Utility.objects.on_site().exists():
            self.stderr.write(
                f"RATELENS_UTILITY is “{settings.RATELENS_UTILITY}”, but no utility has that slug, so members"
                " will see no rates. Correct it, or load the utility with `ratelens import_book`."
            )

    def connect(self) -> None:
        try:
            connection.ensure_connection()
        except DatabaseError as error:
            if outage_behind(error) not in (None, Outage.DATABASE_AWAY):
                raise
            cause = str(error).partition("\n")[0]
            raise CommandError(
                f"Cannot open the database ({cause}). Check DATABASE_URL and RATELENS_HOME."
            ) from error

    def make_cache(self) -> None:
        if cache.ALIAS in connections:
            connections[cache.ALIAS].ensure_connection()
            with connection.cursor() as cursor:
                cursor.execute("DROP TABLE IF EXISTS cache")  # where 0.1.0 kept it
        else:
            call_command("createcachetable", verbosity=0)

    def rotate_keys(self) -> None:
        done = rotate(timezone.now())
        if done.changed:
            self.stdout.write(f"Secrets encrypted again under the new key: {done.changed:,}.")
        if done.unopened:
            self.stderr.write(
                f"Secrets that none of the site's keys opens: {done.unopened:,}. If the key was changed,"
                " add the old one to RATELENS_OLD_SECRET_KEYS and run `ratelens setup` again. Otherwise staff"
                " must enter Green Button secrets again, and members must link again."
            )
        elif settings.SECRET_KEY_FALLBACKS:
            self.stdout.write("No stored secret or link code needs RATELENS_OLD_SECRET_KEYS any more.")

    def make_first_staff_user(self) -> None:
        email = settings.RATELENS_STAFF_EMAIL.lower()
        if User.objects.filter(is_superuser=True).exists():
            return
        if User.objects.filter(email=email).exists():
            raise CommandError(f"{email} is a member's address. Set RATELENS_STAFF_EMAIL to another.")
        password = secrets.token_urlsafe(15)
        with transaction.atomic():
            user = User.objects.create_superuser(email, password)
            EmailAddress.objects.create(user=user, email=email, primary=True, verified=True)
        self.stdout.write(
            f"Staff sign-in, shown only this once:\n  email:    {email}\n  password: {password}"
        )
