"""Loads a file of accounts: who has lived behind each meter, from when, and on which rate."""

from collections import defaultdict
from datetime import date
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Q

from accounts.meters.account_rows import COLUMNS, fact_columns, fields_in
from accounts.meters.occupancies import refresh_links, void_emailed_codes
from accounts.meters.report import Report
from accounts.meters.table import Table
from accounts.models import Meter, Occupancy
from accounts.readers import Unreadable
from accounts.readers.errors import quoted
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.questions import CLASS

ROWS_A_COMMIT = 400


class Row(NamedTuple):
    line: int
    meter: str
    fields: dict[str, Any]


def load_accounts(table: Table, utility: Utility, report: Report) -> None:
    if missing := [name for name in ("account", "moved_in") if name not in table.names]:
        raise Unreadable(
            f"A file of accounts needs the column “{missing[0]}”, to keep occupants' usage apart."
        )
    book = book_for(utility)
    facts = fact_columns(book)
    table.expect([*COLUMNS, CLASS, *facts])
    first_lines: dict[tuple[str, date], int] = {}
    for block in table.blocks():
        rows = []
        for line, *cells in zip(block.lines.tolist(), *block.columns.values(), strict=True):
            row = dict(zip(block.columns, map(str.strip, cells), strict=True))
            try:
                fields = fields_in(row, book, facts)
            except ValueError as error:
                report.bad(line, str(error))
                continue
            if (first := first_lines.setdefault((fields["number"], fields["moved_in_date"]), line)) == line:
                rows.append(Row(line, row.get("meter", row["account"]), fields))
            else:
                report.bad(line, f"Line {first} has the same account and moved_in date.")
        for start in range(0, len(rows), ROWS_A_COMMIT):
            _save(rows[start : start + ROWS_A_COMMIT], utility, report)


@transaction.atomic
def _save(rows: list[Row], utility: Utility, report: Report) -> None:
    # Two loads of one utility's accounts take turns.
    Utility.objects.select_for_update(no_key=True).filter(pk=utility.pk).values("pk").first()
    numbers = {row.meter for row in rows}
    Meter.objects.bulk_create((Meter(utility=utility, number=n) for n in numbers), ignore_conflicts=True)
    meter_ids = dict(utility.meters.filter(number__in=numbers).values_list("number", "pk"))
    related = Q(meter__in=meter_ids.values()) | Q(
        utility=utility, number__in=[r.fields["number"] for r in rows]
    )
    stays = _Stays(list(Occupancy.objects.filter(related)))
    new: list[Occupancy] = []
    touched: set[int] = set()
    for row in rows:
        meter_id = meter_ids[row.meter]
        stay = stays.find(row.fields, meter_id) or Occupancy(utility=utility, meter_id=meter_id)
        if rival := stays.rival(stay, meter_id, row.fields["moved_in_date"]):
            report.bad(row.line, f"Account {quoted(rival.number)} moved in at this meter on the same day.")
            continue
        report.loaded += 1
        old_meter_id, old_email = stay.meter_id, stay.email
        if not _update(stay, row.fields | {"meter_id": meter_id}):
            continue
        report.changed += 1
        touched |= {meter_id, old_meter_id}
        stays.add(stay)
        if stay.pk is None:
            new.append(stay)
            continue
        stay.save()
        if stay.email != old_email:
            void_emailed_codes(stay)
    Occupancy.objects.bulk_create(new)
    refresh_links(touched)


def _update(stay: Occupancy, fields: dict[str, Any]) -> bool:
    facts = {name: answer for name, answer in (stay.facts | fields["facts"]).items() if answer is not None}
    changes = {
        name: value for name, value in (fields | {"facts": facts}).items() if getattr(stay, name) != value
    }
    for name, value in changes.items():
        setattr(stay, name, value)
    return bool(changes)


class _Stays:
    """The stays that some rows could be about, or clash with."""

    def __init__(self, stays: list[Occupancy]) -> None:
        self.by_number: dict[str, list[Occupancy]] = defaultdict(list)
        self.by_meter: dict[int, list[Occupancy]] = defaultdict(list)
        for stay in stays:
            self.add(stay)

    def add(self, stay: Occupancy) -> None:
        self.by_number[stay.number].append(stay)
        self.by_meter[stay.meter_id].append(stay)

    def find(self, fields: dict[str, Any], meter_id: int) -> Occupancy | None:
        stays = self.by_number[fields["number"]]
        same_day = [stay for stay in stays if stay.moved_in_date == fields["moved_in_date"]]
        return next(iter(same_day or [s for s in stays if self._is_redated(s, fields, meter_id)]), None)

    def _is_redated(self, stay: Occupancy, fields: dict[str, Any], meter_id: int) -> bool:
        """Another date is another occupant, unless it is the same person, still there."""
        same_person = bool(stay.pk and stay.email) and stay.email == fields.get("email")
        is_latest = all(other.moved_in_date <= stay.moved_in_date for other in self.by_meter[meter_id])
        still_there = is_latest and not stay.moved_out_date and not fields.get("moved_out_date")
        return same_person and still_there and stay.meter_id == meter_id

    def rival(self, stay: Occupancy, meter_id: int, day: date) -> Occupancy | None:
        others = (other for other in self.by_meter[meter_id] if other is not stay)
        return next((o for o in others if (o.meter_id, o.moved_in_date) == (meter_id, day)), None)
