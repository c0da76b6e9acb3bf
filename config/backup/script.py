"""Reads the SQL script that pg_dump wrote, on its way to psql."""

import re
from collections.abc import Collection, Iterable, Iterator

_SETTING = re.compile(rb"SET (\w+) = .*;\n")
_COPY = re.compile(rb"COPY (?:\S+\.)?(\S+) \((.*)\) FROM stdin;\n")


def read_script(
    lines: Iterable[bytes], known_settings: Collection[str], secret_columns: Collection[tuple[str, str]]
) -> Iterator[tuple[bytes, list[str]]]:
    """Each line that the server should run, with the encrypted values that it holds.

    pg_dump sets what its own version knows, such as `transaction_timeout` since 17, whatever the server's.
    Those settings are left out.
    """
    lines = iter(lines)
    for line in lines:
        if (setting := _SETTING.fullmatch(line)) and setting[1].decode() not in known_settings:
            continue
        yield line, []
        if copy := _COPY.fullmatch(line):
            table, columns = (name.decode().replace('"', "") for name in copy.groups())
            places = [at for at, name in enumerate(columns.split(", ")) if (table, name) in secret_columns]
            yield from _rows(lines, places)


def _rows(lines: Iterator[bytes], places: list[int]) -> Iterator[tuple[bytes, list[str]]]:
    for line in lines:
        if line == b"\\.\n":
            yield line, []
            return
        cells = line.removesuffix(b"\n").split(b"\t") if places else []
        secrets = (cell for at, cell in enumerate(cells) if at in places and cell not in (b"", b"\\N"))
        yield line, [secret.decode("ascii", "ignore") for secret in secrets]
