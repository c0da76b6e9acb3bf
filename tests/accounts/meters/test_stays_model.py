"""Any run of moves, swaps, partial files, corrections and deletions, held against what truly happened.

The model knows which home each meter was in on each day, which the loader is never told. A member must see
exactly the loaded readings that were taken at their home during their stay.
"""

import os
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import count

from django.db import transaction
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from accounts.meters import account_file, storing
from accounts.meters.stays.editing import delete_occupancy, edit_occupancy
from accounts.models import ServiceAccount
from tests.accounts.factories import link_account, make_account
from tests.accounts.meters.homes import days_seen, load

# Days are numbers. The run crosses a month's end and the spring clock change.
FIRST_DAY, OPEN = date(2025, 2, 20), 10**6
RUNS = int(os.environ.get("STAYS_MODEL_RUNS", 12))
homes, picks = st.integers(0, 2), st.integers(0, 60)


def on(day):
    return "" if day == OPEN else str(FIRST_DAY + timedelta(days=day))


def pick(options, choice):
    return options[choice % len(options)] if options else None


@dataclass(eq=False)
class Home:
    meters: list  # (first day, meter), oldest first
    stays: list = field(default_factory=list)

    def meter_on(self, day):
        return [meter for first, meter in self.meters if first <= day][-1]


@dataclass(eq=False)
class Stay:
    home: Home
    number: str
    email: str
    moved_in: int
    moved_out: int = OPEN
    followed: int = OPEN
    account: ServiceAccount | None = None  # None once the stay is deleted

    @property
    def end(self):
        return min(self.moved_out, self.followed)


class Membership(RuleBasedStateMachine):
    def __init__(self, utility, member):
        super().__init__()
        self.utility, self.member = utility, member
        self.savepoint = transaction.savepoint()
        self.numbers, self.today = count(1), 0
        self.homes = [Home([(-OPEN, next(self.numbers))]) for _ in range(3)]
        self.taken = {}  # (meter, day): the home, or None for a meter that was in none
        self.loaded = {}  # (meter, day): Wh
        self.known = set()  # meters that a file of accounts has named
        self.spare = []  # (meter, its replacement, the day of the swap)

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    @property
    def stays(self):
        return [stay for home in self.homes for stay in home.stays if stay.account]

    def occupant(self, home):
        return next((s for s in home.stays[-1:] if s.account and s.end == OPEN), None)

    def send(self, *rows):
        """Each row is a stay and the other columns that the file has for it."""
        cells = [{"account": stay.number, "moved_in": on(stay.moved_in)} | more for stay, more in rows]
        self.known |= {row["meter"] for row in cells if "meter" in row}
        for row in cells:
            row |= {"meter": f"M-{row['meter']}"} if "meter" in row else {}
        load(self.utility, "\n".join([",".join(cells[0]), *(",".join(row.values()) for row in cells)]))

    def history(self, stay):
        """A row for each meter that the stay has had."""
        swaps = [(first, meter) for first, meter in stay.home.meters if stay.moved_in < first < stay.end]
        meters = [(stay.moved_in, stay.home.meter_on(stay.moved_in)), *swaps]
        return [(stay, {"meter": meter, "meter_from": on(first)}) for first, meter in meters]

    def pass_days(self, days=2):
        for day in range(self.today, self.today + days):
            self.taken |= {(home.meter_on(day), day): home for home in self.homes}
        self.today += days

    def load_readings(self, keys, version=0):
        sent = {(meter, day): meter + 1000 * version for meter, day in keys if meter in self.known}
        names = {key: name for key in sent if (name := self.name_for(*key))}
        rows = (f"{name},{on(key[1])},{on(key[1] + 1)},{sent[key]}" for key, name in names.items())
        load(self.utility, "\n".join([f"{self.readings_name},start,end,wh", *rows]))
        self.loaded |= {key: sent[key] for key in names}

    def name_for(self, meter, day):
        if self.readings_name == "meter":
            return f"M-{meter}"
        there = (stay for stay in self.stays if stay.home is self.taken[meter, day])
        return next((stay.number for stay in there if stay.moved_in <= day < stay.end), None)

    @initialize(readings_name=st.sampled_from(["meter", "account"]))
    def first_occupants(self, readings_name):
        self.readings_name = readings_name
        self.pass_days()
        for place in range(len(self.homes)):
            self.move_in(place, closes_last=False, has_email=bool(place), keeps_number=False)
        self.load_readings(self.taken)

    @rule(place=homes, closes_last=st.booleans(), has_email=st.booleans(), keeps_number=st.booleans())
    def move_in(self, place, closes_last, has_email, keeps_number):
        home, number = self.homes[place], str(100 * next(self.numbers))
        last = self.occupant(home)
        stay = Stay(home, number, f"{number}@example.org" if has_email else "", self.today)
        # A number can pass to the next occupant, if something shows that they are someone else.
        if last and keeps_number and (closes_last or (last.email and stay.email)):
            stay.number = last.number
        rows = [(stay, {"meter": home.meter_on(self.today), "email": stay.email, "moved_out": ""})]
        if last and closes_last:
            last.moved_out = self.today
            rows.append((last, rows[0][1] | {"email": last.email, "moved_out": on(self.today)}))
        self.send(*rows)
        for earlier in home.stays:
            earlier.followed = min(earlier.followed, self.today)
        stay.account = link_account(make_account(self.member, self.utility), stay.number)
        home.stays.append(stay)
        self.pass_days()

    @rule(place=homes)
    def move_out(self, place):
        if stay := self.occupant(self.homes[place]):
            stay.moved_out = self.today
            self.send((stay, {"moved_out": on(self.today)}))
        self.pass_days()

    @rule(place=homes, is_dated=st.booleans(), used=st.none() | picks)
    def swap(self, place, is_dated, used):
        home = self.homes[place]
        if not (stay := self.occupant(home)):
            return
        # A meter goes to another home only once its replacement has been heard from.
        spare = [(old, new, day) for old, new, day in self.spare if (new, day) in self.loaded]
        spare = [one for one in spare if one[0] not in (meter for _, meter in home.meters)]
        if reused := used is not None and pick(spare, used):
            self.spare.remove(reused)
        meter = reused[0] if reused else next(self.numbers)
        self.spare.append((home.meter_on(self.today), meter, self.today))
        home.meters.append((self.today, meter))
        self.send((stay, {"meter": meter} | ({"meter_from": on(self.today)} if is_dated else {})))
        self.pass_days()

    @rule(share=st.integers(1, 3), offset=picks, version=st.integers(0, 2))
    def readings_come_in_part_or_again(self, share, offset, version):
        self.pass_days()
        self.load_readings(
            [key for n, key in enumerate(self.taken) if (n // 2 + offset) % share == 0], version
        )

    @rule(choice=picks)
    def a_meter_that_was_taken_out_reads_on(self, choice):
        if spare := pick([one for one in self.spare if one[1:] in self.loaded], choice):
            self.spare.remove(spare)
            strays = [(spare[0], day) for day in (spare[2], spare[2] + 1)]
            self.taken |= dict.fromkeys(strays)
            self.load_readings(strays)

    @rule(
        columns=st.sets(st.sampled_from(["meter", "moved_out", "email", "rate"])),
        share=st.integers(1, 2),
        step=st.sampled_from([1, -1]),
        names_present_meter=st.booleans(),
    )
    def a_file_repeats_some_columns(self, columns, share, step, names_present_meter):
        def cells(stay):
            day = self.today if names_present_meter else min(self.today, stay.end - 1)
            said = {"meter": stay.home.meter_on(day), "moved_out": on(stay.moved_out), "email": stay.email}
            return {name: (said | {"rate": "SAVER"})[name] for name in sorted(columns)}

        if stays := self.stays[:: share * step]:
            self.send(*((stay, cells(stay)) for stay in stays))

    @rule()
    def a_file_gives_every_meters_dates(self):
        if rows := [row for stay in self.stays for row in self.history(stay)]:
            self.send(*reversed(rows))

    @rule(choice=picks, shift=picks, by=st.sampled_from(["file", "file with email", "staff"]))
    def correct_a_move_in(self, choice, shift, by):
        if not (stay := pick(self.stays, choice)):
            return
        earlier = stay.home.stays[: stay.home.stays.index(stay)]
        namesakes = [one.end for one in earlier if one.number == stay.number]
        first = max([0, *(one.moved_in + 1 for one in earlier), *namesakes])
        old, stay.moved_in = (
            stay.moved_in,
            pick(range(first, min(stay.end, self.today)), shift) or stay.moved_in,
        )
        for one in earlier:
            one.followed = min(one.followed, stay.moved_in)
        if stay.home.meter_on(stay.moved_in) != stay.home.meter_on(old):
            self.send(*self.history(stay))
        elif by == "staff":
            edit_occupancy(stay.account.occupancy, {"moved_in_date": date.fromisoformat(on(stay.moved_in))})
        else:
            self.send((stay, {"email": stay.email} if by == "file with email" else {}))

    @rule(choice=picks, shift=picks)
    def bring_a_move_out_forward(self, choice, shift):
        if (stay := pick(self.stays, choice)) and stay.end != OPEN:
            stay.moved_out = pick(range(stay.moved_in + 1, stay.end + 1), shift)
            self.send((stay, {"moved_out": on(stay.moved_out)}))

    @rule(choice=picks)
    def delete_a_stay(self, choice):
        if stay := pick(self.stays, choice):
            delete_occupancy(stay.account.occupancy)
            assert days_seen(stay.account) == []
            stay.account = None

    @invariant()
    def each_member_sees_their_stay_and_nothing_else(self):
        for stay in self.stays:
            theirs = [
                (date.fromisoformat(on(day)), wh)
                for (meter, day), wh in self.loaded.items()
                if self.taken[meter, day] is stay.home and stay.moved_in <= day < stay.end
            ]
            assert days_seen(stay.account) == sorted(theirs), f"account {stay.number}"


def test_no_member_sees_a_reading_outside_their_stay_or_loses_one_inside_it(utility, member, monkeypatch):
    # Small commits, so that most files are saved in several parts.
    monkeypatch.setattr(account_file, "ROWS_A_COMMIT", 3)
    monkeypatch.setattr(storing, "METERS_A_COMMIT", 3)
    limits = settings(
        max_examples=RUNS,
        stateful_step_count=25,
        deadline=None,
        database=None,
        phases=[Phase.generate],  # shrinking a failure would take minutes
        suppress_health_check=HealthCheck,
    )
    run_state_machine_as_test(seed(1)(lambda: Membership(utility, member)), settings=limits)
