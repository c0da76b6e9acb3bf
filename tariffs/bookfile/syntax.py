"""YAML to plain data that remembers its lines.

Every scalar stays text until its field reads it: YAML would make 0.1 a float and 17:00 the number 1020.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from tariffs.terms.faults import Path

MOST_BYTES = 2_000_000
_MOST_VALUES = 300_000
_MOST_DEPTH = 12
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class BadSyntax(ValueError):
    def __init__(self, says: str, line: int | None = None) -> None:
        super().__init__(says)
        self.line = line


class _Builder:
    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.lines: dict[Path, int] = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = self._characters = 0

    def build(self, event: Any, path: Path) -> Any:
        line = event.start_mark.line + 1
        self.lines.setdefault(path, line)
        if len(path) > _MOST_DEPTH:
            raise BadSyntax("it is nested more deeply than any rate book", line)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise BadSyntax(f"*{event.anchor} repeats something that is not marked above it", line)
            data, *size = self._anchors[event.anchor]
            self._count(size[0], size[1], line)
            return data
        values, characters = self._values, self._characters
        self._count(1, len(getattr(event, "value", "")), line)
        if isinstance(event, yaml.MappingStartEvent):
            data = self._mapping(path)
        elif isinstance(event, yaml.SequenceStartEvent):
            data = [self.build(item, (*path, index)) for index, item in enumerate(self._inside())]
        elif _CONTROL.search(event.value):
            raise BadSyntax("the text holds a control character", line)
        else:
            data = None if not event.style and event.value in ("", "~", "null") else event.value
        if event.anchor:
            self._anchors[event.anchor] = data, self._values - values, self._characters - characters
        return data

    def _count(self, values: int, characters: int, line: int) -> None:
        self._values += values
        self._characters += characters
        if self._values > _MOST_VALUES or self._characters > 2 * MOST_BYTES:
            raise BadSyntax("with its repeats written out, it is far larger than any rate book", line)

    def _inside(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, path: Path) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for event in self._inside():
            line = event.start_mark.line + 1
            if not isinstance(event, yaml.ScalarEvent):
                raise BadSyntax("a key must be a plain word", line)
            if (key := event.value) in mapping:
                raise BadSyntax(f"“{key}” is given twice, here and on line {self.lines[*path, key]}", line)
            self.lines[*path, key] = line
            mapping[key] = self.build(next(self.events), (*path, key))
        return mapping


def parse(data: bytes) -> tuple[Any, dict[Path, int]]:
    """The data, and the line on which each part of it starts."""
    if len(data) > MOST_BYTES:
        raise BadSyntax(f"it is larger than {MOST_BYTES // 1_000_000} MB, the most that a rate book may be")
    builder = _Builder(yaml.parse(data, _Loader))
    documents: list[Any] = []
    try:
        for event in builder.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if documents:
                    line = event.start_mark.line + 1 if event.start_mark else None
                    raise BadSyntax("a second document starts here; a file holds one book", line)
                documents.append(builder.build(next(builder.events), ()))
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise BadSyntax(f"this is not valid YAML ({error.problem})", line) from None
    except yaml.YAMLError:
        raise BadSyntax("it is not a text file in UTF-8") from None
    return next(iter(documents), None), builder.lines
