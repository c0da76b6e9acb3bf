"""A file that can be read in two ways asks, with a preview; the answer settles it."""

import pytest

from accounts.readers import Ambiguous, Unreadable, read_usage_files
from tests.accounts.readers.samples import DENVER, expected, home, k, on_clock, read, rows, rows_of, table

QUARTERS = "2024-01-15 13:00,{}\n2024-01-15 13:15,{}\n"


def question(text, **answers):
    with pytest.raises(Ambiguous) as raised:
        rows(text, **answers)
    assert len(raised.value.preview) > 1
    return raised.value.field, [choice.value for choice in raised.value.choices]


def figures(text, **answers):
    return [wh for _, _, wh, _ in rows(text, **answers)]


def test_one_days_date_does_not_say_whether_the_month_is_first():
    text = "Time,kWh\n01/02/2024 13:00,1\n01/02/2024 14:00,2"
    assert question(text) == ("date_order", ["mdy", "dmy"])
    assert on_clock(text, date_order="mdy")[0][0] == "01-02 13:00"
    assert on_clock(text, date_order="dmy")[0][0] == "02-01 13:00"


@pytest.mark.parametrize("spelling", ["%m/%d/%Y", "%d/%m/%Y"])
def test_days_that_follow_one_another_show_their_order(spelling):
    readings = home("2024-01-02", 2)
    text = table("Time,kWh", lambda r: f"{r.start:{spelling} %H:%M},{k(r.delivered)}", readings)
    assert rows(text) == expected(readings)


def test_files_of_one_day_each_show_their_order_together():
    days = [home(f"2024-01-0{day}", 1) for day in (2, 3, 4)]
    files = [table("Time,kWh", lambda r: f"{r.start:%d/%m/%Y %H:%M},{k(r.delivered)}", day) for day in days]
    found = read_usage_files([(text.encode(), "day.csv") for text in files], DENVER)
    assert rows_of(found.meters[0].readings) == expected(days[0] + days[1] + days[2])


def test_bare_quarter_hour_figures_may_be_power_or_energy():
    text = "Time,Value\n" + QUARTERS.format(2, 1)
    assert question(text) == ("unit", ["kwh", "kw"])
    assert figures(text, unit="kwh") == [2000, 1000]
    assert figures(text, unit="kw") == [500, 250]


def test_usage_too_large_for_a_home_may_be_in_watt_hours():
    text = "Time,Usage\n" + QUARTERS.format(420, 380)
    assert question(text) == ("unit", ["kwh", "wh"])
    assert figures(text, unit="wh") == [420, 380]


def test_usage_of_a_homes_size_is_taken_as_kwh_and_says_so():
    text = "Time,Usage\n" + QUARTERS.format(0.42, 0.38)
    assert figures(text) == [420, 380]
    assert "kilowatt-hours" in read(text).notes[0]


def test_a_comma_before_three_digits_may_be_a_decimal_mark():
    text = "Time;kWh\n2024-01-15 13:00;1,250\n2024-01-15 14:00;2,500"
    assert question(text) == ("decimal_mark", ["point", "comma"])
    assert figures(text, decimal_mark="comma") == [1250, 2500]
    assert figures(text, decimal_mark="point") == [1_250_000, 2_500_000]


def test_the_question_about_decimal_marks_quotes_a_figure():
    with pytest.raises(Ambiguous, match="1,250"):
        rows("Time;kWh\n2024-01-15 12:00;n/a\n2024-01-15 13:00;1,250\n2024-01-15 14:00;2,500")


def test_of_two_like_columns_the_member_picks():
    text = "Time,House kWh,Barn kWh\n" + QUARTERS.format("1,5", "2,3")
    assert question(text) == ("column", ["House kWh", "Barn kWh", "all"])
    assert figures(text, column="barn kwh") == [5000, 3000]
    both = rows(text, column="House kWh", received_column="Barn kWh")
    assert [row[2:] for row in both] == [(1000, 5000), (2000, 3000)]


def test_a_second_channel_that_may_be_exports_is_not_dropped_unasked():
    readings = home("2024-06-20", 1, solar=True)
    text = table(
        "Time,Channel,kWh", lambda r: f"{r.start},1,{k(r.delivered)}\n{r.start},2,{k(r.received)}", readings
    )
    assert question(text, column="1 kWh") == ("received_column", ["2 kWh", "none"])
    assert rows(text, column="1 kWh", received_column="2 kWh") == expected(readings)
    assert rows(text, column="1 kWh", received_column="none")[12][3] == 0


def test_banked_energy_may_be_what_was_sent_back():
    text = "Time,Usage kWh,Banked kWh\n" + QUARTERS.format("1,5", "2,3")
    assert question(text) == ("received_column", ["Banked kWh", "none"])
    assert [row[2:] for row in rows(text, received_column="Banked kWh")] == [(1000, 5000), (2000, 3000)]
    assert [row[2:] for row in rows(text, received_column="none")] == [(1000, 0), (2000, 0)]


def test_a_bank_is_not_asked_about_beside_exports_or_as_a_balance():
    text = "Time,Usage kWh,Received kWh,Banked kWh\n" + QUARTERS.format("1,4,50", "2,0,53")
    assert [row[2:] for row in rows(text)] == [(1000, 4000), (2000, 0)]
    assert rows(text.replace(",50", ',"1,250"').replace(",53", ',"1,253"')) == rows(text)
    assert figures("Time,Usage kWh,Bank balance kWh\n" + QUARTERS.format("1,50", "2,53")) == [1000, 2000]


def test_unlabelled_negative_days_could_be_a_net_so_a_note_says_how_they_were_taken():
    drawn, sent, net = (
        f"Date,kWh\n2024-06-20,{a}\n2024-06-21,{b}\n\n" for a, b in [(9, 8), (-20, -30), (-11, -22)]
    )
    assert [row[2:] for row in rows(drawn + sent)] == [(9000, 20_000), (8000, 30_000)]
    assert "not as a net" in " ".join(read(drawn + sent).notes)
    assert rows(drawn + net + sent) == rows(drawn + sent)
    assert "not as a net" not in " ".join(read(drawn + net + sent).notes)
    little_sent = "".join(f"Date,kWh\n2024-06-20,{a}\n2024-06-21,{b}\n\n" for a, b in [(7, 5), (-2, -3)])
    assert [row[2:] for row in rows(drawn + little_sent)] == [(9000, 2000), (8000, 3000)]
    assert "not as a net" not in " ".join(read(drawn + little_sent).notes)


@pytest.mark.parametrize(("heading", "second_start"), [("Month", "02-01"), ("Day", "01-02")])
def test_a_heading_tells_days_from_months(heading, second_start):
    assert on_clock(f"{heading},kWh\n1/1/2024,30\n2/1/2024,20\n3/1/2024,25", "%m-%d")[1][0] == second_start


def test_a_column_that_is_not_there_is_refused():
    with pytest.raises(Unreadable, match='no column of figures headed "Shed"'):
        read("Time,kWh\n" + QUARTERS.format(1, 2), column="Shed")


def test_of_two_meters_the_member_picks_one_or_both():
    text = "Time,Meter,kWh\n" + QUARTERS.format("A,1", "A,2") + QUARTERS.format("B,5", "B,3")
    assert question(text) == ("meter", ["A", "B", "all"])
    assert question(text, meter="C")[0] == "meter"
    assert figures(text, meter="b") == [5000, 3000]
    assert figures(text, meter="all") == [6000, 5000]


def test_two_series_with_nothing_to_tell_them_apart_are_two_meters():
    text = table("Time,kWh", lambda r: f"{r.start},{k(r.delivered)}\n{r.start},9", home("2024-06-20", 1))
    assert question(text) == ("meter", ["Electric meter", "Electric meter, series 2", "all"])


def test_small_figures_that_keep_rising_may_be_a_count():
    text = table("Time,kWh", lambda r: f"{r.start},{r.start.hour + 1}", home("2024-06-20", 1))
    assert question(text) == ("figures", ["usage", "register"])
    assert sum(figures(text, figures="usage")) == 300_000
    assert sum(figures(text, figures="register")) == 23_000


def test_generation_beside_usage_that_never_stops_may_be_all_the_panels_made():
    text = table(
        "Time,Usage kWh,Generation kWh",
        lambda r: f"{r.start},1,{3 * (9 <= r.start.hour < 15)}",
        home("2024-06-20", 4),
    )
    assert question(text) == ("solar", ["produced", "sent"])
    assert rows(text, solar="produced")[12][2:] == (0, 2000)
    assert rows(text, solar="sent")[12][2:] == (1000, 3000)


def test_the_member_may_say_that_times_are_ends_or_utc():
    text = "Time,kWh\n" + QUARTERS.format(1, 2)
    assert on_clock(text, "%H:%M", stamps="end")[0] == ("12:45", "13:00", 1000)
    assert on_clock(text, "%H:%M", clock="utc")[0] == ("06:00", "06:15", 1000)


def test_the_member_may_name_the_encoding():
    text = "Meter,Time,kWh\nДом,2024-01-15 13:00,1\nДом,2024-01-15 14:00,2"
    assert read(text.encode("cp1251"), encoding="cp1251").meters[0].name == "Дом"
    with pytest.raises(Unreadable, match='the encoding "rot13"'):
        read(text, encoding="rot13")
