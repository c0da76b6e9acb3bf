"""What each release stored opens whole in this one."""

import json
import lzma
from pathlib import Path

import pytest

from tariffs.bookfile.read import read_book
from tests.journeys.ready_made import NAME
from tests.releases.site import FOLDER, read_from, site_in

RELEASES = sorted(path.stem for path in FOLDER.glob("*.json"))


def site_with(fixture, folder):
    site = site_in(folder)
    home = Path(site.env["RATELENS_HOME"])
    home.mkdir()
    (home / NAME).write_bytes(lzma.decompress((FOLDER / f"{fixture}.sqlite3.xz").read_bytes()))
    return site


@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_database_has_the_same_usage_scenarios_bills_and_book(release, tmp_path):
    site = site_with(release, tmp_path)
    site.run("migrate")
    then, now = json.loads((FOLDER / f"{release}.json").read_text()), read_from(site)
    books = [read_book(shown.pop("book").encode(), "valley.yaml") for shown in (then, now)]
    assert books[0] == books[1]
    assert {key: now[key] for key in then} == then


def test_links_keep_their_view_and_stays_that_were_moved_can_be_found_and_mended(tmp_path):
    def kwh_seen():
        return json.loads(site.shell("from tests.releases.moved_stays import show; show()"))

    site = site_with("0.1.0-moved-stays", tmp_path)
    assert site.attempt("check_stays").stderr == "The database is not up to date. Run `ratelens setup`.\n"
    site.run("migrate")
    sound = {"500": 240, "600": 744, "700": 672}
    assert kwh_seen() == {"100": 2160, "200": 0, "300": 1488, "400": 672} | sound

    found = site.run("check_stays").splitlines()
    assert [" ".join(line.split()[1:3]) for line in found] == [
        *("account 200", "account 400", "meter M-8:", "account 1.00234E+11", "account 800", "records to")
    ]
    assert ("no meter column" in found[0], found[1].endswith("stopped then: M-3.")) == (True, True)

    (tmp_path / "mend.csv").write_text(
        "account,meter,moved_in,meter_from\n200,M-1,2026-01-01,\n800,M-8,2021-06-01,2021-06-01\n"
        "400,M-3,2026-01-01,2026-01-01\n400,M-4,2026-01-01,2026-02-01\n"
    )
    report = site.run("load_meter_data", "valley", "mend.csv")
    assert kwh_seen() == {"100": 744, "200": 1416, "300": 744, "400": 1416} | sound
    assert "account 100: Its linked member saw meter M-1, from June 1, 2021. They now see" in report
    assert site.run("check_stays", "valley").splitlines()[-1].startswith("1 record to check.")
