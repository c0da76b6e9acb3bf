"""A SQLite database that is already set up, so that each server need not migrate and load five books."""

import fcntl
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from hashlib import sha256
from pathlib import Path

from tests.conftest import ROOT

FOLDER = ROOT / ".pytest_cache" / "ready-made"
NAME = "ratelens.sqlite3"
MADE_FROM = ("*/migrations/*.py", "tariffs/**/*.py", "tariffs/books/*", "constraints.txt")
# Without a staff user, each server makes its own and prints the password.
SET_UP = """
from django.core.management import call_command
call_command("setup")
User.objects.all().delete()
"""


def copy_into(home):
    """Gives a data folder the database, which is made again whenever what it is made from has changed."""
    paths = sorted(path for pattern in MADE_FROM for path in ROOT.glob(pattern))
    kept = FOLDER / f"{sha256(b''.join(map(Path.read_bytes, paths))).hexdigest()}.sqlite3"
    FOLDER.mkdir(parents=True, exist_ok=True)
    home.mkdir(parents=True, exist_ok=True)
    with (FOLDER / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not kept.exists():
            for old in FOLDER.glob("*.sqlite3"):
                old.unlink()
            _make(kept)
        shutil.copy(kept, home / NAME)


def _make(target):
    with tempfile.TemporaryDirectory(dir=FOLDER) as home:
        env = os.environ | {"RATELENS_HOME": home, "DATABASE_URL": ""}
        command = [sys.executable, ROOT / "manage.py", "shell", "--command", SET_UP]
        done = subprocess.run(command, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        with closing(sqlite3.connect(Path(home, NAME))) as made:
            made.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        Path(home, NAME).rename(target)
