"""The parts of a backup that need no site: its unfinished file, and pg_dump's script."""

import pytest

from config.backup import drafts
from config.backup.script import read_script


@pytest.fixture(params=["nameless", "named"])
def folder(request, tmp_path, monkeypatch):
    if request.param == "named":
        monkeypatch.setattr(drafts, "_open_nameless", lambda folder: None)
    (tmp_path / "site.zip").write_bytes(b"old")
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_stopped_draft_leaves_the_old_file_and_nothing_else(folder):
    with pytest.raises(KeyboardInterrupt), drafts.replacing(folder / "site.zip"):
        raise KeyboardInterrupt
    assert contents(folder) == {"site.zip": b"old"}


def test_an_abandoned_draft_is_removed_and_one_being_written_is_not(folder):
    (folder / f"{drafts.PREFIX}killed").write_bytes(b"half")
    with drafts.replacing(folder / "site.zip") as slow:
        slow.write(b"slow")
        with drafts.replacing(folder / "other.zip") as quick:
            quick.write(b"quick")
    assert contents(folder) == {"site.zip": b"slow", "other.zip": b"quick"}
    assert (folder / "site.zip").stat().st_mode & 0o077 == 0


def test_a_setting_that_the_server_lacks_is_left_out_but_a_row_that_looks_like_it_is_not():
    unknown = b"SET transaction_timeout = 0;\n"
    rest = [
        b"SET lock_timeout = 0;\n",
        b"COPY public.note (words) FROM stdin;\n",
        unknown,
        b"\\.\n",
        b'COPY public."grant" (id, "to", token) FROM stdin;\n',
        b"1\tpat\tgAAAA\n",
        b"2\tsam\t\n",
        b"\\.\n",
    ]
    read = list(read_script([unknown, *rest], {"lock_timeout"}, {("grant", "token")}))
    assert [line for line, _ in read] == rest
    assert [secret for _, held in read for secret in held] == ["gAAAA"]
