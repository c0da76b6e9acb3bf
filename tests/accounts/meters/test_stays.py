"""Moves, swaps and corrections: each member sees their own stay's readings, whole, and no others."""

from datetime import date

import pytest

from accounts.meters import account_file
from accounts.meters.stays import editing
from accounts.models import Meter, Occupancy
from accounts.store import readings_for, usage_for
from tests.accounts.factories import kwh_of, link_account, make_account, zipped
from tests.accounts.meters.homes import load, read, seen

FORMER = [(1, "2025-11-01", "2026-01-01")]
PRESENT = [(1, "2026-01-01", "2026-04-01")]
DATED = "account,meter,moved_in,meter_from\n"


@pytest.fixture
def link(utility, member):
    return lambda number: link_account(make_account(member, utility), number)


@pytest.fixture
def pair(utility, link):
    """The former and the present occupant at M-1, which has read every day from November to March."""
    load(utility, "account,meter,moved_in\n100,M-1,2021-06-01\n200,M-1,2026-01-01")
    read(utility, 1, "2025-11-01", "2026-04-01")
    return link("100"), link("200")


def warned(done):
    return [(warning["account"], warning["kind"]) for warning in done.warnings]


def test_a_file_with_no_meter_column_moves_nobody(utility, pair):
    done = load(utility, "account,moved_in,rate\n200,2026-01-01,SAVER")
    pair[1].refresh_from_db()
    assert (*map(seen, pair), pair[1].rate_code) == (FORMER, PRESENT, "SAVER")
    assert (done.changed_views, done.warnings, Meter.objects.count()) == ([], [], 1)


def test_the_old_meter_serves_until_the_new_ones_first_reading(utility, pair):
    swap = "account,meter,moved_in\n200,M-2,2026-01-01"
    load(utility, swap)
    assert [*map(seen, pair)] == [FORMER, PRESENT]
    read(utility, 2, "2026-03-20", "2026-05-01")
    read(utility, 2, "2026-03-10", "2026-03-20")
    assert [*map(seen, pair)] == [FORMER, [(1, "2026-01-01", "2026-03-10"), (2, "2026-03-10", "2026-05-01")]]
    assert load(utility, swap).changed == 0


def test_a_swap_reaches_usage_that_was_already_laid_out(utility, pair):
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-01")
    present = pair[1]
    present.refresh_from_db()
    assert usage_for(present).delivered_wh.sum() == 90
    read(utility, 2, "2026-04-01", "2026-04-11")
    present.refresh_from_db()
    assert usage_for(present).delivered_wh.sum() == 90 + 20


def test_a_meter_from_date_settles_the_swap_and_can_be_corrected(utility, pair):
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-03-01")
    read(utility, 2, "2026-02-01", "2026-05-01")
    for day in ("2026-03-01", "2026-03-15", "2026-02-10"):
        load(utility, f"{DATED}200,M-2,2026-01-01,{day}")
        assert [*map(seen, pair)] == [FORMER, [(1, "2026-01-01", day), (2, day, "2026-05-01")]]
    assert load(utility, "account,meter,moved_in\n200,M-2,2026-01-01").changed == 0


def test_a_stays_meters_may_come_in_one_file_in_any_order(utility, link):
    history = f"{DATED}1,M-3,2025-01-01,2025-03-01\n1,M-1,2025-01-01,\n1,M-2,2025-01-01,2025-02-01"
    assert load(utility, history).outcome == "3 accounts loaded, 1 account changed, 0 bad rows."
    for meter in (1, 2, 3):
        read(utility, meter, "2025-01-01", "2025-04-01")
    assert seen(link("1")) == [(n, f"2025-0{n}-01", f"2025-0{n + 1}-01") for n in (1, 2, 3)]
    assert load(utility, history).changed == 0


@pytest.mark.parametrize("meter_from", ["", "2026-04-02"])
def test_a_swap_at_midday_loses_no_energy(utility, pair, meter_from):
    load(utility, f"{DATED}200,M-2,2026-01-01,{meter_from}")
    load(utility, "meter,start,end,kwh\nM-1,2026-04-01,2026-04-03,30\nM-2,2026-04-02 11:00,2026-04-03,12")
    last = readings_for(pair[1])
    assert (last.delivered_wh[-2:].tolist(), last.end_s[-2]) == ([30_000, 12_000], last.start_s[-1])


def test_an_export_that_gives_every_past_occupant_the_present_meter_opens_nothing(utility, pair):
    done = load(utility, "account,meter,moved_in,moved_out\n100,M-2,2021-06-01,\n200,M-2,2026-01-01,")
    later = read(utility, 2, "2026-04-01", "2026-05-01")
    assert [*map(seen, pair)] == [FORMER, [*PRESENT, (2, "2026-04-01", "2026-05-01")]]
    assert done.warnings == later.warnings == []


def test_a_past_occupant_who_is_loaded_late_under_the_present_meter_sees_none_of_it(utility, pair, link):
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-01")
    read(utility, 2, "2026-04-01", "2026-05-01")
    load(utility, "account,meter,moved_in\n50,M-2,2015-01-01")
    assert (seen(link("50")), seen(pair[1])) == ([], [*PRESENT, (2, "2026-04-01", "2026-05-01")])


def test_a_new_account_that_names_no_meter_is_pointed_out_where_others_do(utility, pair):
    assert load(utility, "account,moved_in\n200,2026-01-01").notes == []
    assert load(utility, "account,moved_in\n300,2026-03-01").notes == [account_file.NO_METER_COLUMN]


@pytest.mark.parametrize("old_until", ["2026-04-01", "2026-04-03"])
def test_an_old_file_sent_again_does_not_undo_a_swap(utility, pair, old_until):
    read(utility, 1, "2026-03-30", old_until)
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-01")
    read(utility, 2, "2026-04-01", "2026-05-01")
    load(utility, "account,meter,moved_in\n200,M-1,2026-01-01")
    assert seen(pair[1]) == [*PRESENT, (2, "2026-04-01", "2026-05-01")]


def test_the_next_occupant_ends_a_stay_whose_swap_has_not_begun(utility, pair, link):
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-01")
    load(utility, "account,meter,moved_in\n300,M-2,2026-03-01")
    read(utility, 2, "2026-03-01", "2026-05-01")
    assert seen(pair[1]) == [(1, "2026-01-01", "2026-03-01")]
    assert seen(link("300")) == [(2, "2026-03-01", "2026-05-01")]


def test_a_meter_that_goes_to_another_home_takes_no_history_with_it(utility, pair, link):
    load(utility, "account,meter,moved_in\n900,M-9,2010-01-01")
    read(utility, 9, "2026-03-01", "2026-06-01")
    load(utility, "account,meter,moved_in\n900,M-1,2010-01-01\n200,M-2,2026-01-01")
    neighbour = link("900")
    assert seen(neighbour) == [(9, "2026-03-01", "2026-06-01")]
    read(utility, 1, "2026-06-01", "2026-07-01")
    read(utility, 2, "2026-04-01", "2026-07-01")
    expected = [(9, "2026-03-01", "2026-06-01"), (1, "2026-06-01", "2026-07-01")]
    assert (seen(neighbour), seen(pair[1])) == (expected, [*PRESENT, (2, "2026-04-01", "2026-07-01")])
    for stay in Occupancy.objects.exclude(number="900"):
        editing.delete_occupancy(stay)
    load(utility, "account,moved_in,rate\n900,2010-01-01,SAVER")
    assert seen(neighbour) == expected


def test_a_used_meter_brings_no_history_from_stays_that_were_deleted_before_it_came(utility, pair, link):
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-04-01\n900,M-9,2010-01-01,")
    for stay in Occupancy.objects.exclude(number="900"):
        editing.delete_occupancy(stay)
    load(utility, "account,meter,moved_in\n900,M-1,2010-01-01")
    read(utility, 1, "2026-06-01", "2026-07-01")
    assert seen(link("900")) == [(1, "2026-06-01", "2026-07-01")]


def test_a_mistyped_meter_that_is_someone_elses_shows_nothing_and_is_pointed_out(utility, pair, link):
    load(utility, "account,meter,moved_in\n900,M-9,2026-02-01")
    read(utility, 9, "2026-02-01", "2026-04-01")
    neighbour, own = link("900"), [(9, "2026-02-01", "2026-04-01")]
    done = load(utility, "account,meter,moved_in\n900,M-1,2026-02-01")
    assert (warned(done), seen(neighbour), seen(pair[1])) == ([("900", "swap-unclear")], own, PRESENT)
    done = load(utility, "account,meter,moved_in\n900,M-9,2026-02-01")
    assert (done.warnings, seen(neighbour), neighbour.occupancy.meters.count()) == ([], own, 1)


@pytest.mark.parametrize("moved_in", ["2020-01-01", "2024-05-01"])
@pytest.mark.parametrize("rows_a_commit", [1, 400])
def test_crossed_meters_are_put_right_in_one_file(utility, link, monkeypatch, moved_in, rows_a_commit):
    monkeypatch.setattr(account_file, "ROWS_A_COMMIT", rows_a_commit)
    load(utility, f"account,meter,moved_in\n1,M-2,2020-01-01\n2,M-1,{moved_in}")
    for meter in (1, 2):
        read(utility, meter, "2025-01-01", "2025-02-01")
    accounts = link("1"), link("2")
    done = load(utility, f"{DATED}1,M-1,2020-01-01,2020-01-01\n2,M-2,{moved_in},{moved_in}")
    assert [*map(seen, accounts)] == [[(meter, "2025-01-01", "2025-02-01")] for meter in (1, 2)]
    assert (done.warnings, done.changed_view_count) == ([], 2)


def test_an_account_whose_meter_is_taken_is_pointed_out(utility, pair):
    done = load(utility, f"{DATED}900,M-1,2010-01-01,2026-03-01")
    assert (warned(done), seen(pair[1])) == ([("200", "no-meter")], [(1, "2026-01-01", "2026-03-01")])


@pytest.mark.parametrize(
    "change",
    [
        f"{DATED}200,M-7,2026-01-01,2026-01-01",
        "account,moved_in\n200,2026-02-01",
        "account,moved_in,moved_out\n200,2026-01-01,2026-02-01\n100,2021-06-01,",
    ],
)
def test_an_ended_stay_never_reopens_as_a_side_effect(utility, pair, change):
    load(utility, change)
    assert seen(pair[0]) == FORMER


def test_the_nightly_file_does_not_reopen_a_stay_whose_successor_was_deleted(utility, pair):
    editing.delete_occupancy(pair[1].occupancy)
    load(utility, "account,meter,moved_in,moved_out\n100,M-1,2021-06-01,")
    assert [*map(seen, pair)] == [FORMER, []]


def test_a_stay_that_was_ended_by_mistake_is_pointed_out_and_reopens_on_purpose(utility, pair):
    former = pair[0].occupancy
    editing.reopen_occupancy(former)
    assert seen(pair[0]) == FORMER
    done = load(utility, f"{DATED}200,M-7,2026-01-01,2026-01-01")
    assert warned(done) == [("100", "still-ended"), ("200", "no-readings")]
    editing.reopen_occupancy(former)
    assert seen(pair[0]) == [(1, "2025-11-01", "2026-04-01")]


def test_a_later_moved_out_date_extends_a_stay_but_not_past_the_next_occupant(utility, pair):
    load(utility, "account,moved_in,moved_out\n200,2026-02-01,\n100,2021-06-01,2026-03-01")
    assert [*map(seen, pair)] == [[(1, "2025-11-01", "2026-02-01")], [(1, "2026-02-01", "2026-04-01")]]


def test_the_report_says_whose_view_changed(utility, pair):
    done = load(utility, "account,meter,moved_in\n300,M-1,2026-03-01")
    assert done.outcome.endswith("The view of 1 linked account changed.")
    [view] = done.changed_views
    assert (view["account"], view["before"], view["after"]) == (
        "200",
        "meter M-1, from January 1, 2026",
        "meter M-1, January 1, 2026 to February 28, 2026",
    )


@pytest.mark.parametrize("day", ["2025-12-10", "2026-02-10"])
@pytest.mark.parametrize(
    "file",
    [
        "account,moved_in\n200,{}",
        "account,meter,moved_in,email\n200,M-1,{},",
        "account,meter,moved_in,email\n200,M-1,{},sam@example.org",
    ],
)
def test_a_corrected_move_in_date_keeps_the_link(utility, pair, file, day):
    load(utility, file.format(day))
    assert (Occupancy.objects.count(), seen(pair[1])) == (2, [(1, day, "2026-04-01")])
    assert seen(pair[0]) == [(1, "2025-11-01", min(day, "2026-01-01"))]


def test_a_move_in_at_the_home_that_got_the_old_meter_does_not_hinder_a_correction(utility, pair):
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-03-01\n900,M-1,2026-01-15,2026-03-10")
    load(utility, "account,moved_in\n200,2026-02-01")
    assert seen(pair[1]) == [(1, "2026-02-01", "2026-03-01")]


def test_an_ended_stays_move_in_date_can_be_corrected_too(utility, pair):
    load(utility, "account,moved_in\n100,2025-11-20")
    assert [*map(seen, pair)] == [[(1, "2025-11-20", "2026-01-01")], PRESENT]


@pytest.mark.parametrize(
    ("known", "file"),
    [
        ({"email": "pat@example.org"}, "account,moved_in,email\n200,2026-03-01,sam@example.org"),
        ({}, "account,moved_in\n200,2026-03-01\n200,2026-01-01"),
        ({"moved_out_date": date(2026, 3, 1)}, "account,moved_in\n200,2026-03-01"),
        ({"recorded_date": date(2026, 1, 5)}, "account,moved_in\n200,2026-03-01"),
    ],
    ids=["another email", "both are listed", "the first had left", "they came after the first was loaded"],
)
def test_a_number_that_passes_to_a_new_occupant_is_not_taken_for_a_correction(
    utility, pair, link, known, file
):
    editing.edit_occupancy(pair[1].occupancy, known)
    assert warned(load(utility, file)) == [("200", "second-stay")]
    assert seen(pair[1]) == [(1, "2026-01-01", "2026-03-01")]
    assert seen(link("200")) == [(1, "2026-03-01", "2026-04-01")]


@pytest.mark.parametrize(
    ("email", "row", "is_correction"),
    [
        ("", "2025-11-20,", True),
        ("", "2026-01-10,", False),
        ("pat@example.org", "2026-01-10,pat@example.org", True),
        ("pat@example.org", "2025-11-20,", False),
    ],
)
def test_a_move_in_put_off_by_years_is_a_correction_only_if_it_cannot_be_news(
    utility, email, row, is_correction
):
    load(utility, f"account,moved_in,email\n1,2021-06-01,{email}")
    Occupancy.objects.update(recorded_date=date(2026, 3, 1))
    load(utility, f"account,moved_in,email\n1,{row}")
    assert Occupancy.objects.count() == (1 if is_correction else 2)


def test_a_slight_correction_and_a_swap_may_come_in_one_row(utility, pair):
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-03")
    read(utility, 2, "2026-04-01", "2026-05-01")
    assert seen(pair[1]) == [(1, "2026-01-03", "2026-04-01"), (2, "2026-04-01", "2026-05-01")]


@pytest.mark.parametrize(("day", "kept"), [("2026-03-01", date(2026, 3, 1)), ("2099-03-01", None)])
def test_an_empty_cell_calls_off_a_coming_move_but_reopens_nothing(utility, pair, day, kept):
    load(utility, f"account,moved_in,moved_out\n200,2026-01-01,{day}")
    done = load(utility, "account,moved_in,moved_out\n200,2026-01-01,")
    assert Occupancy.objects.get(number="200").moved_out_date == kept
    assert warned(done) == ([("200", "moved-out-kept")] if kept else [])


def test_a_newcomer_gets_the_old_meter_until_a_swap_that_came_with_the_news_of_them(utility, pair, link):
    export = f"{DATED}200,M-2,2026-01-01,2026-03-10\n300,M-2,2026-03-01,2026-03-10"
    assert load(utility, export).warnings == []
    read(utility, 2, "2026-03-10", "2026-05-01")
    assert load(utility, export).changed == 0
    assert seen(pair[1]) == [(1, "2026-01-01", "2026-03-01")]
    assert seen(link("300")) == [(1, "2026-03-01", "2026-03-10"), (2, "2026-03-10", "2026-05-01")]


def test_correcting_one_account_does_not_backdate_anothers_swap(utility, pair, link):
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-04-01\n900,M-9,2010-01-01,")
    read(utility, 9, "2026-01-01", "2026-06-01")
    load(utility, "account,meter,moved_in\n900,M-1,2010-01-01")
    read(utility, 1, "2026-06-01", "2026-07-01")
    load(utility, f"{DATED}200,M-7,2026-01-01,2026-01-01")
    assert seen(link("900")) == [(9, "2026-01-01", "2026-06-01"), (1, "2026-06-01", "2026-07-01")]


def test_going_back_from_a_neighbours_meter_drops_it_and_points_out_the_neighbour(utility, pair, link):
    load(utility, "account,meter,moved_in\n900,M-9,2026-02-01")
    newcomer = link("900")
    load(utility, "account,meter,moved_in\n900,M-1,2026-02-01")
    done = load(utility, "account,meter,moved_in\n900,M-9,2026-02-01")
    assert (seen(newcomer), warned(done)) == ([], [("200", "still-ended"), ("900", "no-readings")])


def test_a_swap_after_which_the_old_meter_reads_on_is_pointed_out(utility, pair):
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-01")
    assert read(utility, 2, "2026-03-28", "2026-04-01").warnings == []
    assert warned(read(utility, 2, "2026-02-01", "2026-02-02")) == [("200", "both-meters-read")]


@pytest.mark.parametrize(
    ("meter_from", "old", "new", "days"),
    [
        ("", "04-01,2026-04-02", "04-01,2026-04-02", [1]),
        ("2026-04-01", "04-01,2026-04-02", "04-01,2026-04-02", [1]),
        ("", "04-01,2026-05-01", "04-01,2026-05-01", [30]),
        ("2026-04-11", "04-01,2026-05-01", "04-01,2026-05-01", [30]),
        ("2026-04-11", "04-01,2026-04-11", "04-01,2026-05-01", [10, 20]),
        ("2026-04-11", "04-01,2026-05-01", "04-11,2026-05-01", [10, 20]),
    ],
)
def test_both_meters_shares_of_the_day_or_bill_of_a_swap_count(utility, pair, meter_from, old, new, days):
    load(utility, f"{DATED}200,M-2,2026-01-01,{meter_from}")
    load(utility, f"meter,start,end,wh\nM-1,2026-{old},450\nM-2,2026-{new},150")
    found = readings_for(pair[1])
    assert (found.delivered_wh[90:].sum(), ((found.end_s - found.start_s)[90:] // 86400).tolist()) == (
        600,
        days,
    )


@pytest.mark.parametrize(("earlier_home", "wh"), [("", 600), ("900,M-2,2020-01-01,", 0)])
def test_a_bill_filed_under_the_new_meter_counts_unless_another_home_had_it(utility, pair, earlier_home, wh):
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-04-11\n{earlier_home}")
    load(utility, "meter,start,end,wh\nM-2,2026-04-01,2026-05-01,600")
    assert readings_for(pair[1]).delivered_wh.sum() == 90 + wh


def test_someone_who_comes_back_does_not_see_the_time_between(utility, pair, link):
    load(utility, "account,moved_in\n100,2026-03-01")
    assert (seen(pair[0]), seen(link("100"))) == (FORMER, [(1, "2026-03-01", "2026-04-01")])


def test_a_zip_that_brings_the_new_meters_readings_does_not_warn_of_none(utility, pair):
    files = {
        "accounts.csv": f"{DATED}200,M-2,2026-01-01,2026-01-01",
        "reads.csv": "meter,start,minutes,kwh\nM-2,2026-02-01,60,5",
    }
    assert (warned(load(utility, zipped(files))), kwh_of(pair[1])) == ([("100", "still-ended")], 5)
