"""Adds a book's terms to a utility that already has some. Nothing that is there is overwritten."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from itertools import count
from textwrap import shorten
from typing import Any

from tariffs import models
from tariffs.store.read import read_rows
from tariffs.store.tables import AMOUNTS, SECTIONS, VERSIONS
from tariffs.store.write import Writer, items_of
from tariffs.terms.book import Book
from tariffs.terms.faults import NOUNS
from tariffs.terms.references import SCHEDULES, SHARED, key_of, references

# Members' answers and staff's amounts hang on these names, so the utility's own are always the ones used.
_NEVER_COPIED = ("facts", "values")
_DATED = {"values": "amounts", "rates": "versions", "riders": "versions", "programs": "versions"}
_NOTES = ("climate", "events", "fees", "doubts")

Name = tuple[str, str]  # a section, and a key in it


@dataclass
class Outcome:
    added: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)


def _identity(section: str, term: Any) -> str:
    match section:
        case "climate":
            return ""
        case "events":
            return f"{term.kind} {term.start.timestamp():.0f}"
        case "fees":
            return f"{term.label} {term.source}"
        case "doubts":
            return sha256(term.text.encode()).hexdigest()[:16]
    return key_of(term)


def _key(section: str, term: Any, dated: Any = None) -> str:
    return f"{section}:{_identity(section, term)}" + (f"@{dated.effective}" if dated else "")


def keys_of(book: Book) -> Iterator[str]:
    """A lasting name for each thing that a book can add."""
    for section in SECTIONS:
        for term in items_of(book, section):
            yield _key(section, term)
            for dated in getattr(term, _DATED[section]) if section in _DATED else ():
                yield _key(section, term, dated)


def _words(section: str, term: Any) -> str:
    title = next(
        (getattr(term, n) for n in ("code", "label", "name", "station", "start") if hasattr(term, n)), ""
    )
    return f"{NOUNS.get(section, section).capitalize()} “{title or shorten(term.text, 80, placeholder='…')}”"


def _differences(one: Any, other: Any, ignored: Collection[str]) -> list[str]:
    return [name for name, held in one if name not in ignored and held != getattr(other, name)]


class _Merge:
    def __init__(self, utility: models.Utility, book: Book, publish: bool, seen: Collection[str]) -> None:
        self.utility, self.book, self.publish, self.seen = utility, book, publish, seen
        self.outcome = Outcome()
        self.writer = Writer(utility, publish=publish)
        self.current = read_rows(utility, hidden_too=True)
        drafts = models.Version.objects.filter(schedule__utility=utility, status=models.Version.Status.DRAFT)
        self.drafted = self._by_name(
            read_rows(utility, set(drafts.values_list("pk", flat=True)), hidden_too=True)
        )
        self.ours, self.theirs = self._by_name(self.current), self._by_name(book)
        self.placed: set[Name] = set()
        self.unlike = self._unlike()
        self.gone = {
            name
            for name, term in self.theirs.items()
            if name[0] in SCHEDULES and name not in self.ours and _key(name[0], term) in seen
        }
        while lost := {
            n
            for n, t in self.theirs.items()
            if n not in self.ours and n not in self.gone and self._needs(t) & self.gone
        }:
            self.gone |= lost

    @staticmethod
    def _by_name(book: Book) -> dict[Name, Any]:
        return {
            (section, key_of(term)): term for section in SHARED + SCHEDULES for term in getattr(book, section)
        }

    def _needs(self, term: Any) -> set[Name]:
        return {(s, r.key) for r in references(term) for s in r.sections if (s, r.key) in self.theirs}

    def _unlike(self) -> set[Name]:
        """Shared terms that the utility has under the same name, with another meaning."""
        common = [n for n in self.theirs if n in self.ours and n[0] in SHARED and n[0] not in _NEVER_COPIED]
        unlike = {
            n for n in common if _differences(self.theirs[n], self.ours[n], SECTIONS[n[0]].model.wording)
        }
        while more := {n for n in common if n not in unlike and self._needs(self.theirs[n]) & unlike}:
            unlike |= more
        return unlike

    def _can_add(self, term: Any, words: str) -> bool:
        """Also adds the shared terms that it needs."""
        if lost := self._needs(term) & self.gone:
            self.outcome.left_out.append(f"{words}: it needs {min(lost)[1]}, which staff removed.")
            return False
        for name in sorted(self._needs(term)):
            if name[0] in SHARED and (name not in self.ours or name in self.unlike):
                self._add_shared(name)
        return True

    def _add_shared(self, name: Name) -> None:
        (section, key), term = name, self.theirs[name]
        if name in self.placed:
            return
        self.placed.add(name)
        if not self._can_add(term, _words(section, term)):
            return
        table, words = SECTIONS[section], _words(section, term)
        if name in self.unlike:
            spare = (f"{key[:190]} ({number})" for number in count(2))
            free = next(new for new in spare if (section, new) not in self.ours | self.theirs)
            self.writer.add_in_place_of(key, table, term.model_copy(update={"name": free}))
            words += f", as “{free}”, since it differs from the one in use"
        else:
            self.writer.add(table, [term], self.utility)
        self.outcome.added.append(words)

    def _add_new(self, section: str, term: Any) -> None:
        if section in SHARED:
            self._add_shared((section, key_of(term)))
        elif self._can_add(term, _words(section, term)):
            self.writer.add(SECTIONS[section], [term], self.utility)
            hidden = section in SCHEDULES and not self.publish
            self.outcome.added.append(_words(section, term) + (", as a draft" if hidden else ""))

    def _add_versions(self, section: str, schedule: Any) -> None:
        if section == "programs" and not any(version.charges for version in schedule.versions):
            return  # it has no prices to offer, and an empty version would only end the utility's own
        name = section, schedule.code
        row = self.writer.find(models.Schedule, schedule.code, section)
        for version in schedule.versions:
            words = f"{_words(section, schedule)}, version of {version.effective}"
            if _key(section, schedule, version) in self.seen:
                continue
            if (
                version in self.ours[name].versions + self.drafted[name].versions
                and not self._needs(version) & self.unlike
            ):
                continue
            if self.publish and row.versions.filter(effective=version.effective).exists():
                self.outcome.left_out.append(f"{words}: staff made one of that date.")
            elif self._can_add(version, words):
                self.writer.add(VERSIONS, [version], row)
                self.outcome.added.append(words + ("" if self.publish else ", as a draft"))

    def _add_amounts(self, value: Any) -> None:
        ours = {dated.effective: dated.amount for dated in self.ours["values", value.name].amounts}
        for dated in value.amounts:
            words = f"{_words('values', value)}, {dated.amount:f} from {dated.effective}"
            if _key("values", value, dated) in self.seen or ours.get(dated.effective) == dated.amount:
                continue
            if dated.effective in ours:
                self.outcome.left_out.append(f"{words}: {ours[dated.effective]:f} is kept.")
            else:
                self.writer.add(AMOUNTS, [dated], self.writer.find(models.Value, value.name))
                self.outcome.added.append(words)

    def _add_to(self, section: str, term: Any) -> None:
        if section == "values":
            self._add_amounts(term)
        elif section in SCHEDULES:
            self._add_versions(section, term)

    def _name_what_is_kept(self, section: str, term: Any, ours: Any) -> None:
        copied = section in SHARED and (section, key_of(term)) in self.placed
        if not copied and (fields := _differences(term, ours, _DATED.values())):
            kept = ", ".join(fields).replace("_", " ")
            self.outcome.left_out.append(
                f"{_words(section, term)} differs in the file and is kept as it is: {kept}."
            )

    def run(self) -> Outcome:
        common = []
        for section in (*SHARED, *SCHEDULES, *_NOTES):
            held = {_identity(section, term): term for term in items_of(self.current, section)}
            for term in items_of(self.book, section):
                is_new = _key(section, term) not in self.seen
                if ours := held.get(_identity(section, term)):
                    self._add_to(section, term)
                    common += [(section, term, ours)] if is_new else []
                elif is_new:
                    self._add_new(section, term)
        for entry in common:
            self._name_what_is_kept(*entry)
        if self.outcome.added:
            self.writer.finish()
        return self.outcome


def merge_book(utility: models.Utility, book: Book, *, publish: bool, seen: Collection[str] = ()) -> Outcome:
    """Call it inside `guarded`. What `seen` names was offered before, and is not offered again."""
    return _Merge(utility, book, publish, seen).run()
