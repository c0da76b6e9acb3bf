"""What each release stored opens whole in this one."""

import json
import lzma
from pathlib import Path

import pytest

from tariffs.bookfile.read import read_book
from tests.journeys.ready_made import NAME
from tests.releases.site import FOLDER, read_from, site_in

RELEASES = sorted(path.stem for path in FOLDER.glob("*.json"))


@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_database_has_the_same_usage_scenarios_bills_and_book(release, tmp_path):
    site = site_in(tmp_path)
    home = Path(site.env["RATELENS_HOME"])
    home.mkdir()
    (home / NAME).write_bytes(lzma.decompress((FOLDER / f"{release}.sqlite3.xz").read_bytes()))
    site.run("migrate")

    then, now = json.loads((FOLDER / f"{release}.json").read_text()), read_from(site)
    books = [read_book(shown.pop("book").encode(), "valley.yaml") for shown in (then, now)]
    assert books[0] == books[1]
    assert {key: now[key] for key in then} == then
