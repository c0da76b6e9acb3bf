"""Frozen terms to new rows, in bulk."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import ForeignKey
from django.utils import timezone
from pydantic import BaseModel

from tariffs import models
from tariffs.store.guard import Refused
from tariffs.store.tables import KEYS, SECTIONS, Table
from tariffs.terms.book import Book


def items_of(book: Book, section: str) -> tuple[Any, ...]:
    items = getattr(book, section)
    return items if isinstance(items, tuple) else (items,) if items else ()


def _refuse_misfit(column: Any, cell: Any) -> None:
    if column.max_length and len(cell) > column.max_length:
        raise Refused(
            f"“{cell[:40]}…” is longer than the {column.max_length} characters that a {column.name} may be."
        )
    for item in cell if isinstance(cell, tuple) else ():
        if len(str(item).splitlines()) > 1:
            raise Refused(f"“{item}” must be on one line.")


class Writer:
    """Collects rows with `add`, then inserts them with `finish`. Use it inside a transaction."""

    def __init__(self, utility: models.Utility, *, publish: bool) -> None:
        self.utility = utility
        self.publish = publish
        self._added: list[tuple[int, Table, BaseModel, Any]] = []
        self._named: dict[Any, dict[str, list[Any]]] = {model: defaultdict(list) for model in KEYS}
        for model, key in KEYS.items():
            for row in model._base_manager.filter(utility=utility):
                self._named[model][getattr(row, key)].append(row)

    def find(self, model: Any, key: str, section: str | None = None) -> Any:
        rows = self._named[model].get(key, ())
        return next((row for row in rows if section is None or row.section == section), None)

    def add_book(self, book: Book) -> None:
        for section, table in SECTIONS.items():
            self.add(table, items_of(book, section), self.utility)

    def add(self, table: Table, terms: Iterable[BaseModel], parent: Any, depth: int = 0) -> None:
        for position, term in enumerate(terms, 1):
            row: Any = table.model(**{table.parent: parent})
            for name, (column, *_) in table.columns.items():
                if not column.is_relation and (cell := getattr(term, name)) is not None:
                    _refuse_misfit(column, cell)
                    setattr(row, name, cell)
            self._set_bookkeeping(row, position)
            if key := KEYS.get(model := row._meta.concrete_model):
                self._named[model][getattr(row, key)].append(row)
            self._added.append((depth, table, term, row))
            for name, child in table.children.items():
                self.add(child, getattr(term, name), row, depth + 1)

    def add_in_place_of(self, key: str, table: Table, term: Any) -> None:
        """Whatever is being added and names `key` gets this term, not the stored one of that name."""
        self.add(table, [term], self.utility)
        self._named[table.model][key] = self._named[table.model][term.name]

    def _set_bookkeeping(self, row: models.Row, position: int) -> None:
        if isinstance(row, models.Charge):
            row.position = position
        elif isinstance(row, models.Schedule):
            row.shown = self.publish
        elif isinstance(row, models.Version) and self.publish:
            row.status, row.published_at = row.Status.PUBLISHED, timezone.now()

    def _target(self, columns: Iterable[Any], key: str) -> tuple[Any, Any]:
        for column in columns:
            if row := self.find(column.related_model, key, column.get_limit_choices_to().get("section")):
                return column, row
        raise Refused(f"The book has no “{key}”.")

    def _point(self, table: Table, term: BaseModel, row: Any) -> list[str]:
        """Sets the row's references, and returns their columns."""
        names = []
        for name, columns in table.columns.items():
            if isinstance(columns[0], ForeignKey) and (key := getattr(term, name)):
                column, target = self._target(columns, key)
                setattr(row, column.name, target)
                names.append(column.name)
        return names

    def finish(self) -> None:
        batches: dict[tuple[int, Any], list[tuple[Table, BaseModel, Any]]] = defaultdict(list)
        for depth, table, term, row in self._added:
            batches[depth, row._meta.concrete_model].append((table, term, row))
        # The top rows point at each other in a circle, so they get their references once all exist.
        tops = {model: batch for (depth, model), batch in batches.items() if depth == 0 and model in KEYS}
        for model, batch in tops.items():
            model._base_manager.bulk_create(row for *_, row in batch)
        for model, batch in tops.items():
            pointed = {row: names for table, term, row in batch if (names := self._point(table, term, row))}
            if pointed:
                model._base_manager.bulk_update(pointed, set().union(*pointed.values()))
        for (_depth, model), batch in sorted(batches.items(), key=lambda item: item[0][0]):
            if model not in tops:
                for entry in batch:
                    self._point(*entry)
                model._base_manager.bulk_create(row for *_, row in batch)
        self._insert_lists()
        models.mark_changed(self.utility.pk)

    def _insert_lists(self) -> None:
        links = defaultdict(list)
        for _depth, table, term, row in self._added:
            for name, field in table.lists.items():
                through: Any = field.remote_field.through
                for key in getattr(term, name):
                    links[through].append(through(None, row.pk, self._target([field], key)[1].pk))
        for through, rows in links.items():
            through.objects.bulk_create(rows, ignore_conflicts=True)
