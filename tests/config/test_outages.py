"""A full disk, a locked or read-only database and a closed pipe each get a plain answer."""

import errno
import json
import logging
import os
import resource
import shutil
import sqlite3
import subprocess
from contextlib import closing, contextmanager
from pathlib import Path
from unittest.mock import Mock, patch

import pytest
from django.core.cache import cache
from django.db import OperationalError, connection, transaction
from django.test import Client

from config import cli
from config.logs import RedactingFormatter
from config.outage import Outage, outage_behind
from tests.accounts.factories import plain_csv
from tests.conftest import PASSWORD
from tests.journeys.harness import ALONE, Server

NO_ROOM = OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    made = Server(tmp_path_factory.mktemp("site"), **ALONE)
    made.prepare()
    made.run("setup")
    (made.folder / "usage.csv").write_bytes(plain_csv())
    (made.folder / "accounts.csv").write_text("account,moved_in\n100,2020-01-01\n")
    return made


def database_of(site):
    return sqlite3.connect(Path(site.env["RATELENS_HOME"], "ratelens.sqlite3"))


@contextmanager
def read_only():
    """The database refuses every write within the block."""
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA query_only = 1" if is_sqlite else "SET default_transaction_read_only = on")
        try:
            yield
        finally:
            cursor.execute("PRAGMA query_only = 0" if is_sqlite else "RESET default_transaction_read_only")


@pytest.fixture
def visitor():
    return Client(raise_request_exception=False)


def test_a_database_that_cannot_write_gives_503_until_it_can(transactional_db, visitor):
    credentials = {"email": "new@example.org", "password1": PASSWORD}
    with read_only():
        page, api, ready = map(visitor.get, ("/", "/api/v1/utilities/", "/readyz"))
        signup = visitor.post("/auth/signup/", credentials)
    assert [reply.status_code for reply in (page, api, ready, signup)] == [503] * 4
    assert "cannot do this just now" in page.text
    assert (api.json()["code"], api["Retry-After"], ready.json()["database"]) == ("unavailable", "60", False)
    assert [visitor.get(address).status_code for address in ("/", "/readyz")] == [200, 200]
    cache.clear()


def test_a_session_that_cannot_be_saved_is_not_blamed_on_the_request(member, visitor):
    def fill_disk(execute, sql, *more):
        if sql.startswith('UPDATE "django_session"'):
            raise OperationalError from NO_ROOM
        return execute(sql, *more)

    with connection.execute_wrapper(fill_disk):
        reply = visitor.post("/auth/login/", {"login": member.email, "password": PASSWORD})
    assert reply.status_code == 503


def test_a_fault_of_the_sites_own_is_still_a_500(db, visitor):
    def misspell(execute, sql, *more):
        return execute(sql.replace("tariffs_utility", "nothing"), *more)

    with transaction.atomic(), connection.execute_wrapper(misspell):
        assert visitor.get("/").status_code == 500
        transaction.set_rollback(True)


def test_a_disk_that_is_all_but_full_is_not_ready(db, client, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: (10**9, 10**9 - 4096, 4096))
    reply = client.get("/readyz")
    assert (reply.status_code, reply.json()["disk"]) == (503, False)


def test_a_cache_key_is_added_once_until_it_expires(db):
    assert [cache.add("k", 1, -1), cache.add("k", 2, None), cache.add("k", 3)] == [True, True, False]
    assert cache.get("k") == 2
    cache.set("k", 4)
    assert cache.get("k") == 4


VISIT = """
import json, resource
from django.db import connections
from django.test import Client

client = Client(raise_request_exception=False, headers={"Host": "localhost"})
for each in connections.all():
    each.cursor().execute("PRAGMA busy_timeout = 0")  # so that any wait for a lock is an error
if IS_FULL:
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
addresses = ["/?utility=hce&amount=120", "/api/v1/utilities/", "/readyz"]
print(json.dumps([client.get(address).status_code for address in addresses]))
"""


def test_visitors_do_not_wait_for_sqlites_write_lock(site):
    with closing(database_of(site)) as load:
        load.execute("BEGIN IMMEDIATE")
        assert json.loads(site.shell(f"IS_FULL = False{VISIT}")) == [200, 200, 200]


def test_visitors_get_503_when_no_file_can_grow(site):
    assert json.loads(site.shell(f"IS_FULL = True{VISIT}")) == [503, 503, 503]


def command(site, line, **options):
    arguments = [site.command, *line.split()]
    return subprocess.run(
        arguments, env=site.env, cwd=site.folder, stderr=subprocess.PIPE, text=True, **options
    )


@pytest.mark.parametrize(
    "line",
    ["setup", "backup site.zip", "load_meter_data hce accounts.csv", "compare usage.csv --utility hce"],
)
def test_a_command_says_in_one_line_that_the_disk_has_no_room(site, line):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))

    done = command(site, line, preexec_fn=fill_disk, stdout=subprocess.DEVNULL)
    [sentence] = done.stderr.splitlines()
    assert (done.returncode, "disk" in sentence) == (1, True)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="only Linux has /dev/full")
def test_output_to_a_full_disk_is_a_sentence(site):
    with Path("/dev/full").open("w") as full:
        done = command(site, "--version", stdout=full)
    assert (done.returncode, done.stderr) == (1, f"{Outage.DISK_FULL}\n")


@pytest.mark.parametrize("line", ["--help", "export_book hce", "compare usage.csv --utility hce --json"])
def test_a_reader_that_has_gone_gets_no_traceback(site, line):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        done = command(site, line, stdout=pipe)
    assert (done.returncode, done.stderr) == (141, "")


def test_a_broken_connection_is_not_taken_for_a_reader_that_has_gone():
    with patch.object(cli, "_run", Mock(side_effect=BrokenPipeError)), pytest.raises(BrokenPipeError):
        cli.main()


def test_the_drivers_errors_are_told_apart():
    errors, redis = pytest.importorskip("psycopg.errors"), pytest.importorskip("redis.exceptions")
    expected = {
        errors.DiskFull(): Outage.DATABASE_FULL,
        errors.AdminShutdown(): Outage.DATABASE_AWAY,
        errors.OperationalError("connection refused"): Outage.DATABASE_AWAY,
        errors.DeadlockDetected(): None,
        errors.UndefinedTable(): None,
        redis.ConnectionError(): Outage.CACHE_AWAY,
        redis.ResponseError("MISCONF Redis is unable to persist to disk"): Outage.CACHE_AWAY,
        redis.ResponseError("WRONGTYPE"): None,
        FileNotFoundError(errno.ENOENT, "No such file"): None,
    }
    assert {error: outage_behind(error) for error in expected} == expected


def test_an_outage_is_logged_without_a_traceback():
    record = logging.makeLogRecord({"msg": "Failed", "exc_info": (OSError, NO_ROOM, None)})
    assert RedactingFormatter().format(record).splitlines()[1].startswith("The disk is full.")
