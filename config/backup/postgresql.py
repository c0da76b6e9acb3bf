"""Copies a PostgreSQL database out with pg_dump and back with psql, or fills one from SQLite."""

import io
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, cast

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction

from accounts.keys.encrypted import secret_columns
from config.backup import sqlite
from config.backup.errors import Refused
from config.backup.keys import CheckSecrets
from config.backup.script import read_script


@contextmanager
def _client(program: str, *options: str, feed: bool = False) -> Iterator[IO[bytes]]:
    """The output of one of PostgreSQL's programs on the site's database, or with `feed`, its input."""
    if not shutil.which(program):
        raise Refused(f"{program} is not installed. On Debian it is in the package postgresql-client.")
    # Django's arguments for psql suit pg_dump too, and keep the password off the command line.
    (_, *arguments), env = connection.client.settings_to_cmd_args_env(connection.settings_dict, options)
    with tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(
            [program, "--no-password", *arguments],
            env=os.environ | (env or {}),
            stdin=subprocess.PIPE if feed else subprocess.DEVNULL,
            stdout=subprocess.DEVNULL if feed else subprocess.PIPE,
            stderr=errors,
        )
        # A pipe breaks because the program failed, and its own words say why.
        with suppress(BrokenPipeError), process:
            try:
                yield cast(IO[bytes], process.stdin or process.stdout)
            except KeyboardInterrupt:
                process.kill()  # it may be waiting for a lock
                raise
        if process.wait():
            errors.seek(0)
            raise Refused(f"{program} failed: {errors.read().strip()}")


def dump(target: IO[bytes]) -> None:
    """One snapshot, which holds up no writer."""
    tables = [f"--table={connection.ops.quote_name(name)}" for name in connection.introspection.table_names()]
    with _client("pg_dump", "--no-owner", "--no-privileges", *tables) as output:
        shutil.copyfileobj(output, target)


def holds_data() -> bool:
    return bool(connection.introspection.table_names())


def _require_sole_use() -> None:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity"
            " WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()"
        )
        if cursor.fetchone()[0]:
            raise Refused("The database is in use. Stop the web servers, workers and scheduler first.")


def _drop_tables_sql() -> str:
    names = ", ".join(map(connection.ops.quote_name, connection.introspection.table_names()))
    return f"DROP TABLE {names} CASCADE;" if names else ""


def _known_settings() -> set[str]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT lower(name) FROM pg_settings")
        return {name for (name,) in cursor.fetchall()}


def load(dumped: IO[bytes], check_secrets: CheckSecrets) -> None:
    _require_sole_use()
    start = f"SET client_min_messages = error; BEGIN; {_drop_tables_sql()}\n"
    buffered = io.BufferedReader(cast(io.RawIOBase, dumped), 2**20)  # a zip's own lines come slowly
    lines = read_script(buffered, _known_settings(), secret_columns())
    secrets: list[str] = []
    with _client("psql", "--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1", feed=True) as script:
        script.write(start.encode())
        for line, held in lines:
            script.write(line)
            secrets += held
        check_secrets(secrets)
        # Reached only if all of it was read; psql rolls back a script that ends without it.
        script.write(b"\nCOMMIT; ANALYZE;\n")


def load_sqlite(dumped: IO[bytes], check_secrets: CheckSecrets) -> None:
    """Takes a database of this release. PostgreSQL reads each kind of value as Django stores it in SQLite."""
    _require_sole_use()
    with (
        sqlite.unpacked(dumped, settings.RATELENS_HOME, check_secrets) as source,
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        if drop := _drop_tables_sql():
            cursor.execute(drop)
        call_command("migrate", interactive=False, verbosity=0)
        # Migrating makes permissions, under other keys than the backup's.
        connection.check_constraints()
        tables = list(map(connection.ops.quote_name, connection.introspection.django_table_names()))
        cursor.execute(f"TRUNCATE {', '.join(tables)}")
        for table in tables:
            rows = source.execute(f"SELECT * FROM {table}")
            columns = ", ".join(connection.ops.quote_name(column[0]) for column in rows.description)
            with connection.wrap_database_errors, cursor.copy(f"COPY {table} ({columns}) FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        for statement in connection.ops.sequence_reset_sql(no_style(), apps.get_models(True)):
            cursor.execute(statement)
        cursor.execute("ANALYZE")
