"""Rows to frozen terms, in one query for each table however large the book."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from tariffs import models
from tariffs.store.tables import CHARGES, HEAD, KEYS, SECTIONS, Table
from tariffs.terms.book import Book

Cells = dict[str, Any]


class _Reader:
    def __init__(self, utility: models.Utility, draft_ids: Collection[int], hidden_too: bool) -> None:
        self.utility = utility
        self._rows: dict[Any, list[Cells]] = {}
        self._children: dict[Table, dict[int, list[Cells]]] = {}
        self._lists: dict[Any, dict[int, list[int]]] = {}
        self.keys = {model: {row["id"]: row[key] for row in self.rows(model)} for model, key in KEYS.items()}
        versions = self.rows(models.Version)
        drafts = [row for row in versions if row["id"] in draft_ids]
        published = [row for row in versions if row["status"] == models.Version.Status.PUBLISHED]
        in_force = {(row["schedule_id"], row["effective"]): row for row in published + drafts}
        self._rows[models.Version] = [in_force[key] for key in sorted(in_force)]
        drafted = {row["schedule_id"] for row in drafts}
        self.hidden = {
            row["id"]
            for row in self.rows(models.Schedule)
            if not (row["shown"] or hidden_too or row["id"] in drafted)
        }
        self.hidden_conditions = self._conditions_on_hidden()

    def _conditions_on_hidden(self) -> set[int]:
        """Those that test for a program which members cannot see yet, and those built from them."""
        rows, lists = self.rows(models.Condition), SECTIONS["conditions"].lists.values()
        parts = {row["id"]: {i for field in lists for i in self.listed(field, row["id"])} for row in rows}
        hidden = {row["id"] for row in rows if row["program_id"] in self.hidden}
        while more := {whole for whole in parts if parts[whole] & hidden} - hidden:
            hidden |= more
        return hidden

    def rows(self, model: Any) -> list[Cells]:
        model = model._meta.concrete_model
        if model not in self._rows:
            found = model._base_manager.filter(**{model.utility_path: self.utility.pk})
            self._rows[model] = list(found.order_by(*model._meta.ordering, "pk").values())
        return self._rows[model]

    def children(self, table: Table, parent_id: int) -> list[Cells]:
        if table not in self._children:
            self._children[table] = defaultdict(list)
            for row in self.rows(table.model):
                self._children[table][row[f"{table.parent}_id"]].append(row)
        return self._children[table][parent_id]

    def listed(self, field: Any, row_id: int) -> list[int]:
        if field not in self._lists:
            owner, item = field.m2m_field_name(), field.m2m_reverse_field_name()
            links = field.remote_field.through.objects.filter(**{f"{item}__utility": self.utility.pk})
            self._lists[field] = defaultdict(list)
            for owner_id, item_id in links.order_by("pk").values_list(owner, item):
                self._lists[field][owner_id].append(item_id)
        return self._lists[field][row_id]

    def is_shown(self, table: Table, row: Cells) -> bool:
        if issubclass(table.model, models.Schedule):
            if row["section"] != table.model.own_section or row["id"] in self.hidden:
                return False
        elif table.model is models.Condition:
            return row["id"] not in self.hidden_conditions
        elif table is not CHARGES:
            return self.hidden.isdisjoint((row.get("about_id"), row.get("program_id")))
        # An empty list of rates means every rate, so what is only for hidden rates is hidden with them.
        rates = self.listed(table.lists["rates"], row["id"]) if "rates" in table.lists else []
        return not rates or not self.hidden.issuperset(rates)

    def terms(self, table: Table, parent_id: int) -> list[Cells]:
        return [self.term(table, row) for row in self.children(table, parent_id) if self.is_shown(table, row)]

    def term(self, table: Table, row: Cells) -> Cells:
        cells = {name: table.field_of(name, row, self.keys) for name in table.columns}
        term = {name: cell for name, cell in cells.items() if cell is not None}
        for name, field in table.lists.items():
            hidden = self.hidden if field.related_model is models.Schedule else ()
            keys = self.keys[field.related_model]
            term[name] = [keys[item] for item in self.listed(field, row["id"]) if item not in hidden]
        for name, child in table.children.items():
            term[name] = self.terms(child, row["id"])
        return term


def read_raw(utility: models.Utility, draft_ids: Collection[int] = (), *, hidden_too: bool = False) -> Cells:
    """The book as plain data that has not been validated."""
    reader = _Reader(utility, draft_ids, hidden_too)
    raw: Cells = {name: reader.terms(table, utility.pk) for name, table in SECTIONS.items()}
    raw["climate"] = next(iter(raw["climate"]), None)
    for event in raw["events"]:
        event.update({edge: event[edge].astimezone(utility.zone) for edge in ("start", "end")})
    return raw | {name: getattr(utility, name) for name in HEAD}


def read_rows(utility: models.Utility, draft_ids: Collection[int] = (), *, hidden_too: bool = False) -> Book:
    """The published book. A version named in `draft_ids` replaces any published one of its date."""
    return Book.model_validate(read_raw(utility, draft_ids, hidden_too=hidden_too))
