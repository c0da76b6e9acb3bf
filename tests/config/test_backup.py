"""Backup and restore, through the real commands, on the kind of database that the suite is run on."""

import json
import os
import re
import signal
import uuid
import zipfile
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from config import launcher
from tests.conftest import ROOT
from tests.journeys.harness import ALONE, Server

POSTGRES = os.environ.get("TEST_DATABASE_URL")
pytestmark = pytest.mark.xdist_group("backup")

FILL = """
from django.core.files.base import ContentFile
from accounts.jobs.running import run
from accounts.store.uploads import upload
from billing.explore.saved import save_what_if
from tests.accounts.factories import make_account, plain_csv

account = make_account(User.objects.create_user("pat@example.org"), rate_code="FLAT")
run(upload(account, [ContentFile(plain_csv(), "usage.csv")])[0].job_id, raise_faults=True)
account.refresh_from_db()
save_what_if(account, "Car", {"changes": {"vehicle": {"miles_per_year": 9000, "miles_per_kwh": 5}}})
Custodian.objects.create(utility=account.utility, client_secret="open sesame")
"""
SHOW = """
import json
from accounts.store.files import parts_of
from billing.dashboard.saved import current_comparison
from billing.explore.saved import price_saved
from tests.accounts.factories import kwh_of, plain_csv

account = ServiceAccount.objects.get(owner__email="pat@example.org")
shown = {
    "kwh": int(kwh_of(account)),
    "has_file": b"".join(parts_of(StoredFile.objects.get())) == plain_csv(),
    "totals": {rate["code"]: rate["total"] for rate in current_comparison(account).saved.result["rates"]},
    "what_ifs": {kept.name: round(price_saved(kept).rate("FLAT").total) for kept in account.what_ifs.all()},
    "secret": Custodian.objects.get(utility=account.utility).client_secret,
}
# New rows must not take the keys of restored ones.
User.objects.create_user(f"new{User.objects.count()}@example.org")
print(json.dumps(shown))
"""
# 8,760 kWh at $10 a month and 10¢, or $30 and 5¢; the car adds 2,000 kWh.
WHOLE = {
    "kwh": 8760,
    "has_file": True,
    "totals": {"FLAT": "996.00", "SAVER": "798.00"},
    "what_ifs": {"Car": 1196},
    "secret": "open sesame",
}


@pytest.fixture(scope="module")
def new_database():
    """Call it for the address of an empty PostgreSQL database; on SQLite, a data folder brings its own."""
    if not POSTGRES:
        yield lambda: ""
        return
    import psycopg

    def address(name):
        return POSTGRES.replace(urlsplit(POSTGRES).path, f"/{name}")

    with psycopg.connect(address("postgres"), autocommit=True) as admin, ExitStack() as made:

        def create():
            name = f"{urlsplit(POSTGRES).path[1:]}_{uuid.uuid4().hex[:8]}"
            admin.execute(f'CREATE DATABASE "{name}"')
            made.callback(admin.execute, f'DROP DATABASE "{name}" WITH (FORCE)')
            return address(name)

        yield create


@pytest.fixture(scope="module")
def new_site(new_database, tmp_path_factory):
    def make(**settings):
        own = {"DATABASE_URL": new_database(), "PYTHONPATH": str(ROOT)}
        return Server(tmp_path_factory.mktemp("site"), **ALONE | own | settings)

    return make


def backed_up(site):
    site.prepare()
    site.run("setup")
    site.shell(FILL)
    site.said = site.run("backup", "backup.zip")
    site.backup = site.folder / "backup.zip"
    return site


@pytest.fixture(scope="module")
def site(new_site):
    return backed_up(new_site())


def shown(site):
    return json.loads(site.shell(SHOW))


def refusal(site, *arguments):
    done = site.attempt(*arguments)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False), done.stderr
    return done.stderr


def rewritten(backup, target, name, change):
    with zipfile.ZipFile(backup) as old, zipfile.ZipFile(target, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member.startswith(name) else old.read(member))
    return target


def test_a_new_machine_has_the_same_usage_scenarios_bills_and_secrets(site, new_site):
    other = new_site(RATELENS_OLD_SECRET_KEYS="left-over")
    assert "password" not in other.run("restore", site.backup)
    assert other.run("setup").count("No stored secret") == 1
    assert shown(other) == WHOLE
    assert "secret key" in site.said
    assert site.backup.stat().st_mode & 0o077 == 0


def test_nothing_is_written_over_unless_asked(site):
    site.shell("SavedWhatIf.objects.all().delete()")
    assert "--replace" in refusal(site, "backup", site.backup)
    assert "--replace" in refusal(site, "restore", site.backup)
    assert site.shell("print(SavedWhatIf.objects.count())") == "0"
    site.run("restore", site.backup, "--replace")
    assert shown(site) == WHOLE


def test_a_bad_file_leaves_the_site_whole(site, tmp_path):
    whole = site.backup.read_bytes()
    (tmp_path / "cut").write_bytes(whole[:-500])
    (tmp_path / "flipped").write_bytes(whole[:-9000] + bytes([whole[-9000] ^ 1]) + whole[-8999:])
    rewritten(site.backup, tmp_path / "wrong", "database", lambda data: data[:-9000] + b"\n; nonsense;\n")
    rewritten(site.backup, tmp_path / "later", "manifest", lambda data: data.replace(b"0001_", b"9999_"))
    causes = {"cut": "damaged", "flipped": "not restored", "wrong": "not restored", "later": "Upgrade"}
    for name, cause in causes.items():
        assert cause in refusal(site, "restore", tmp_path / name, "--replace")
    assert shown(site) == WHOLE


@pytest.mark.sqlite_only
def test_a_running_site_is_not_restored(site, settings):
    settings.RATELENS_HOME = site.folder / "home"
    with launcher.home_lock():
        assert "Stop it first" in refusal(site, "restore", site.backup, "--replace")


@pytest.mark.sqlite_only
def test_a_key_from_the_environment_is_left_out_and_asked_for(site, new_site):
    key = (site.folder / "home" / "secret-key").read_text()
    keyed = Server(site.folder, **site.env | {"RATELENS_SECRET_KEY": key})
    assert "not RATELENS_SECRET_KEY" in keyed.run("backup", "keyless.zip")
    keyless = site.folder / "keyless.zip"
    assert key.encode() not in zipfile.ZipFile(keyless).read("manifest.json")

    other = new_site()
    assert "Set RATELENS_SECRET_KEY" in refusal(other, "restore", keyless)
    other.run("restore", keyless, "--without-key")
    assert shown(other) == WHOLE | {"secret": ""}


def as_in_first_release(manifest):
    fields = json.loads(manifest)
    del fields["old_key_marks"], fields["unopened"]
    return json.dumps(fields)


def test_a_backup_names_an_old_key_for_as_long_as_it_needs_it(site, new_site):
    old_key, new_key = (site.folder / "home" / "secret-key").read_text(), {"RATELENS_SECRET_KEY": "new" * 17}
    both_keys = new_key | {"RATELENS_OLD_SECRET_KEYS": f"never-used,{old_key}"}
    said = Server(site.folder, **site.env | both_keys).run("backup", "halfway.zip")
    [fingerprint] = re.findall(r"needs key 2 of RATELENS_OLD_SECRET_KEYS \(fingerprint (\w+)\)", said)
    assert "key 1" not in said
    halfway, other = site.folder / "halfway.zip", new_site(**new_key)
    unnamed = rewritten(halfway, other.folder / "unnamed.zip", "manifest", as_in_first_release)
    assert fingerprint in refusal(other, "restore", halfway)
    assert "none of this site's keys opens: 1." in refusal(other, "restore", unnamed)

    rotating = Server(other.folder, **other.env | both_keys)
    assert "under the new key: 1." in rotating.run("restore", unnamed)
    assert "also needs" not in rotating.run("backup", "after.zip")
    other.run("restore", "after.zip", "--replace")
    assert shown(other) == WHOLE


STOP_HALFWAY = """
import os, shutil
from django.core.management import call_command

def copy_and_stop(source, target):
    target.write(source.read(100_000))
    os.kill(os.getpid(), SIGNAL)

shutil.copyfileobj = copy_and_stop
call_command(*ARGUMENTS)
"""


@pytest.mark.parametrize(
    ("name", "stop"), [("backup", signal.SIGTERM), ("backup", signal.SIGKILL), ("restore", signal.SIGKILL)]
)
def test_a_stopped_backup_or_restore_leaves_no_copy_behind(site, name, stop):
    def files():
        return {path for path in site.folder.rglob("*") if not path.name.endswith(("-wal", "-shm", ".lock"))}

    if POSTGRES and name == "restore":
        pytest.skip("PostgreSQL is restored through a pipe")
    before, whole = files(), site.backup.read_bytes()
    arguments = [name, str(site.backup), "--replace"]
    done = site.attempt("shell", "--command", f"SIGNAL, ARGUMENTS = {stop.value}, {arguments}{STOP_HALFWAY}")
    assert "No backup was made" in done.stderr if stop == signal.SIGTERM else done.returncode == -stop
    assert (files(), site.backup.read_bytes()) == (before, whole)


@pytest.mark.skipif(not POSTGRES, reason="TEST_DATABASE_URL names no PostgreSQL; CI runs it there")
def test_a_dump_by_a_later_pg_dump_is_restored(site, new_site):
    other, settings = new_site(), b"SET transaction_timeout = 0;\nSET of_a_later_version = 0;\n"
    later = rewritten(site.backup, other.folder / "later.zip", "database", lambda script: settings + script)
    other.run("restore", later)
    assert shown(other) == WHOLE


def test_an_empty_folder_is_not_taken_for_a_site(new_site):
    assert "no site here" in refusal(new_site(), "backup", "backup.zip")


WRITE_PAIRS = """
import subprocess, sys
from django.db import transaction

backup = subprocess.Popen([COMMAND, "backup", "busy.zip"])
while backup.poll() is None:
    with transaction.atomic():
        Job.objects.create(kind="pair", state="done")
        StoredFile.objects.create(name="pair")
sys.exit(backup.returncode)
"""


def test_a_backup_taken_during_writes_holds_whole_transactions(site, new_site):
    busy, other = new_site(), new_site()
    busy.run("restore", site.backup)
    busy.shell(f"COMMAND = {busy.command!r}{WRITE_PAIRS}")
    other.run("restore", busy.folder / "busy.zip")
    counts = "print(Job.objects.filter(kind='pair').count(), StoredFile.objects.filter(name='pair').count())"
    jobs, files = map(int, other.shell(counts).split())
    assert jobs == files > 0


@pytest.mark.skipif(not POSTGRES, reason="TEST_DATABASE_URL names no PostgreSQL; CI runs it there")
def test_a_site_moves_from_sqlite_to_postgresql(site, new_site):
    small, large = backed_up(new_site(DATABASE_URL="")), new_site()
    large.run("restore", small.backup)
    assert shown(large) == WHOLE
    assert "Set DATABASE_URL" in refusal(small, "restore", site.backup, "--replace")


@pytest.mark.skipif(bool(POSTGRES), reason="only SQLite keeps a file")
def test_a_ruined_database_file_is_replaced(site, new_site):
    other = new_site()
    (other.folder / "home").mkdir()
    (other.folder / "home" / "ratelens.sqlite3").write_bytes(b"ruined" * 5000)
    other.run("restore", site.backup, "--replace")
    assert shown(other) == WHOLE
