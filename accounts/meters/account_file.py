"""Loads a file of accounts: who has lived behind each meter, from when, and on which rate."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import date

from django.db import transaction
from django.db.models import F

from accounts.meters.account_rows import COLUMNS, fact_columns, row_in
from accounts.meters.account_spool import AccountSpool, Row
from accounts.meters.numbers import without_zeros
from accounts.meters.report import Report
from accounts.meters.stays.matching import Entry, match
from accounts.meters.stays.register import Register
from accounts.meters.stays.rows import state_of
from accounts.meters.stays.stay import Named, Stay, Use
from accounts.meters.stays.timeline import uses_by_meter
from accounts.meters.table import Table
from accounts.models import Meter, Occupancy, StayMeter
from accounts.readers import Unreadable
from accounts.readers.errors import quoted
from accounts.usage.words import say_date
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.questions import CLASS

ROWS_A_COMMIT = 400
NO_METER_COLUMN = (
    "This file adds accounts but names no meters, so they have not taken over from anyone. "
    "Load them again with a meter column."
)
LOST_ZEROS = (
    "The account {bare} looks like {full} without its zeros. Keep that column as text or, if they are two "
    "accounts, list both in one file."
)
REPEATED = (
    "Line {line} has the same account and moved_in date. For a swap, give the new meter a meter_from date."
)


def load_accounts(table: Table, utility: Utility, report: Report) -> None:
    if missing := [name for name in ("account", "moved_in") if name not in table.names]:
        raise Unreadable(
            f"A file of accounts needs the column “{missing[0]}”, to keep occupants' usage apart."
        )
    if "meter_from" in table.names and "meter" not in table.names:
        raise Unreadable("A file with the column “meter_from” needs the column “meter” too.")
    register, done = Register(utility, report.news), 0
    # With no meter column, a new account gets a meter named after it, wrongly where meters have numbers.
    meters = utility.meters.count() if "meter" not in table.names and _names_meters(utility) else None
    with closing(AccountSpool()) as spool:
        _read(table, utility, spool, report)
        for batch in _batches(_without_lost_zeros(spool, utility, report)):
            done += sum(map(len, batch))
            with transaction.atomic():
                _save(batch, register, spool, report)
                report.saving(done, spool.count, "rows")
    if meters is not None and utility.meters.count() > meters:
        report.notes.append(NO_METER_COLUMN)


def _read(table: Table, utility: Utility, spool: AccountSpool, report: Report) -> None:
    book = book_for(utility)
    facts = fact_columns(book)
    table.expect([*COLUMNS, CLASS, *facts])
    for block in table.blocks():
        for line, *cells in zip(block.lines.tolist(), *block.columns.values(), strict=True):
            try:
                spool.add(
                    row_in(line, dict(zip(block.columns, map(str.strip, cells), strict=True)), book, facts)
                )
            except ValueError as error:
                report.bad(line, str(error))


def _without_lost_zeros(spool: AccountSpool, utility: Utility, report: Report) -> Iterator[list[Row]]:
    """Each account's rows, but for a new account that is only a known one as a spreadsheet would show it."""
    padded = without_zeros(utility)
    for rows in spool.by_account():
        full = padded.get(number := rows[0].fields["number"])
        if full and not spool.rows_of(full) and not utility.occupancies.filter(number=number).exists():
            for row in rows:
                report.bad(row.line, LOST_ZEROS.format(bare=quoted(number), full=quoted(full)))
        else:
            yield rows


def _batches(accounts: Iterator[list[Row]]) -> Iterator[list[list[Row]]]:
    batch, held = [], 0
    for rows in accounts:
        batch.append(rows)
        if (held := held + len(rows)) >= ROWS_A_COMMIT:
            yield batch
            batch, held = [], 0
    if batch:
        yield batch


def _save(batch: list[list[Row]], register: Register, spool: AccountSpool, report: Report) -> None:
    utility, numbers = register.utility, {rows[0].fields["number"] for rows in batch}
    named = {row.meter for rows in batch for row in rows if row.meter}
    if not named:
        # With no meter column, only an account that is new has its readings filed under its own number.
        named = numbers - set(utility.occupancies.filter(number__in=numbers).values_list("number", flat=True))
    Meter.objects.bulk_create(
        (Meter(utility=utility, number=n) for n in sorted(named)), ignore_conflicts=True
    )
    meter_ids = dict(utility.meters.filter(number__in=named).values_list("number", "pk"))
    with register.editing(numbers, meter_ids.values()) as stays:
        by_number = defaultdict(list)
        for stay in stays:
            by_number[stay.record.number].append(stay)
        part = _Part(register, spool, report, meter_ids, uses_by_meter(stays))
        for rows in batch:
            stays += part.take(rows, by_number[rows[0].fields["number"]])


def _names_meters(utility: Utility) -> bool:
    uses = StayMeter.objects.filter(occupancy__utility=utility)
    return uses.exclude(meter__number=F("occupancy__number")).exists()


@dataclass
class _Part:
    """The rows of one commit, laid over the stays that they could be about or clash with."""

    register: Register
    spool: AccountSpool
    report: Report
    meter_ids: dict[str, int]
    by_meter: dict[int, list[Use]]

    def take(self, rows: list[Row], known: list[Stay]) -> list[Stay]:
        """Applies one account's rows to its stays, and returns the new ones."""
        entries, new, utility = self._entries(rows), [], self.register.utility
        matched = match(entries, known, self.by_meter)
        for entry in entries:
            stay = matched.get(entry)
            if stay is None:
                record = Occupancy(utility=utility, recorded_date=self.register.today)
                stay = Stay(record, utility.zone)
                entry.meters = entry.meters or self._usual_meters(entry, known)
            if self._apply(entry, stay) and entry not in matched:
                new.append(stay)
        return new

    def _entries(self, rows: list[Row]) -> list[Entry]:
        """A stay may have a row for each of its meters. Its other columns come from the latest meter's."""
        by_stay: dict[date, dict[date, Row]] = defaultdict(dict)
        for row in rows:
            moved_in_date = row.fields["moved_in_date"]
            if (first := by_stay[moved_in_date].setdefault(row.meter_from or moved_in_date, row)) is not row:
                self.report.bad(row.line, REPEATED.format(line=first.line))
        entries = []
        for by_day in by_stay.values():
            ordered = sorted(by_day.items())
            meters = [
                (day if len(ordered) > 1 else row.meter_from, self.meter_ids[row.meter])
                for day, row in ordered
                if row.meter
            ]
            entries.append(Entry([row.line for _, row in ordered], ordered[-1][1].fields, meters))
        return entries

    def _usual_meters(self, entry: Entry, known: list[Stay]) -> list[Named]:
        """For a new stay that names no meter: those that its account number has had since it began."""
        if not known:
            return [(None, self.meter_ids[entry.fields["number"]])]
        day = entry.moved_in_date
        earlier = [stay for stay in known if stay.record.moved_in_date < day] or known
        return max(earlier, key=lambda stay: stay.start_s).meters_from(day)

    def _apply(self, entry: Entry, stay: Stay) -> bool:
        """False if the entry is refused, and the stay is left as it was."""
        self._keep_past_move_out(entry, stay)
        before, trial = state_of(stay), stay.copy()
        self._update(trial, entry)
        if rival := self._rival(trial, stay):
            for line in entry.lines:
                self.report.bad(
                    line, f"Account {quoted(rival.number)} moved in at this meter on the same day."
                )
            return False
        for use in stay.uses:
            self.by_meter[use.meter].remove(use)
        self._update(stay, entry)
        for use in stay.uses:
            self.by_meter[use.meter].append(use)
        self.report.loaded += len(entry.lines)
        self.report.changed += state_of(stay) != before
        return True

    def _keep_past_move_out(self, entry: Entry, stay: Stay) -> None:
        """An empty cell calls off a move that is still to come, but does not reopen a stay that has ended."""
        record, is_empty = stay.record, entry.fields.get("moved_out_date", date.max) is None
        if is_empty and (day := record.moved_out_date) and day <= self.register.today:
            del entry.fields["moved_out_date"]
            if day < (record.followed_date or date.max):
                self.report.news.warn(record, "moved-out-kept", day=say_date(day))

    def _update(self, stay: Stay, entry: Entry) -> None:
        facts = stay.record.facts | entry.fields["facts"]
        stay.update(
            entry.fields | {"facts": {name: said for name, said in facts.items() if said is not None}}
        )
        stay.take_meters(entry.meters, self.register.now)

    def _rival(self, trial: Stay, stay: Stay) -> Occupancy | None:
        """Another account that moved in at the same meter on the same day, unless this file moves it."""
        first = trial.uses[0]
        for use in self.by_meter[first.meter]:
            other = use.stay.record
            is_same_day = other.moved_in_date == trial.record.moved_in_date
            if use.stay is not stay and is_same_day and use.stated_start_s == first.stated_start_s:
                rows = [
                    row
                    for row in self.spool.rows_of(other.number)
                    if row.fields["moved_in_date"] == other.moved_in_date
                ]
                if not rows or any(
                    not row.meter_from or self.meter_ids.get(row.meter or "") == first.meter for row in rows
                ):
                    return other
        return None
