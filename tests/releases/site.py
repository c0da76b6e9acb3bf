"""What a release's fixture holds. `python -m tests.releases.site` makes the fixture of this release.

A fixture is a site's SQLite database, and a JSON file of what the release read from it. Make one for each
release that changes how anything is stored, and never change an old one.
"""

import json
import lzma
import sqlite3
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from tests.conftest import ROOT
from tests.journeys.harness import ALONE, Server
from tests.journeys.ready_made import NAME

FOLDER = Path(__file__).parent
SETTINGS = ALONE | {"PYTHONPATH": str(ROOT), "RATELENS_SECRET_KEY": "only-for-the-release-fixtures-" * 2}


def site_in(folder):
    return Server(folder, **SETTINGS)


def read_from(site):
    return json.loads(site.shell("from tests.releases.contents import show; show()"))


def main():
    with tempfile.TemporaryDirectory() as folder:
        site, release = site_in(folder), version("ratelens")
        site.run("migrate")
        site.shell("from tests.releases.contents import fill; fill()")
        path = Path(site.env["RATELENS_HOME"], NAME)
        with closing(sqlite3.connect(path)) as database:
            database.execute("VACUUM")
        (FOLDER / f"{release}.sqlite3.xz").write_bytes(lzma.compress(path.read_bytes()))
        (FOLDER / f"{release}.json").write_text(json.dumps(read_from(site), indent=1) + "\n")


if __name__ == "__main__":
    main()
