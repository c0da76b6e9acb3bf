import pytest

from billing.compare import verdict_of
from tests.billing.meters import book_with, compared, steady

YEAR = steady("2025-01-01", "2026-01-01", minutes=60)


def rate(code, monthly, *charges, **terms):
    charges = [{"label": "Service", "per": "month", "price": monthly}, *charges]
    return {"code": code, "name": code, "versions": [{"effective": "2020-01-01", "charges": charges}]} | terms


def verdict(*rivals, usage=YEAR, current="R", own=None, **sections):
    book = book_with({"per": "month", "price": "100"}, rate=own, rates=rivals, **sections)
    found = verdict_of(compared(usage, book, current_rate=current))
    return found.advice, found.sentence


RISK = {"label": "Peak", "per": "kwh", "price": "1", "event": "critical-peak", "events_a_year": 10}


@pytest.mark.parametrize(
    ("rivals", "advice", "sentence"),
    [
        (
            [rate("Saver", "90")],
            "switch",
            "Saver is the cheapest rate for you: it would save you $120 a year.",
        ),
        ([rate("Dear", "105")], "stay", "Your rate, Regular, is the cheapest for you, by $60 a year."),
        ([rate("Twin", "100")], "stay", "Your rate, Regular, costs the same as any other open to you."),
        ([rate("Old", "50", closed=True)], "stay", "Your rate, Regular, is the only one open to you."),
        (
            [rate("Near", "99.5")],
            "too-close",
            "Stay on Regular: the cheapest rate, Near, would save you only $6 a year.",
        ),
        (
            [rate("Risky", "85", RISK)],
            "unsure",
            "Risky may be cheaper for you by $180 a year, but your data cannot show",
        ),
        (
            [rate("Risky", "85", RISK), rate("Safe", "95")],
            "switch",
            "Safe is the cheapest rate that is sure to save",
        ),
        (
            [rate("Risky", "70", RISK)],
            "switch",
            "Risky is the cheapest rate for you: it would save you about $360",
        ),
    ],
)
def test_the_sentence_says_what_to_do(rivals, advice, sentence):
    found = verdict(*rivals)
    assert (found[0], found[1][: len(sentence)]) == (advice, sentence)


def test_a_few_months_are_never_stretched_into_a_year():
    assert verdict(rate("Saver", "90"), usage=steady("2026-01-01", "2026-03-01"))[1].endswith(
        "$20 over these 59 days."
    )


def test_a_member_on_an_ended_rate_is_told_where_to_go():
    found = verdict(rate("New", "110"), own={"ends": "2026-01-01"})
    assert found == (
        "must-move",
        "You cannot stay on Regular. The cheapest open to you is New: it would add $120 a year.",
    )


def test_an_unanswered_requirement_is_a_caveat_and_no_bar():
    facts = [{"name": "heat", "question": "Heat?", "kind": "yes-no"}]
    conditions = [{"name": "Heat", "fact": "heat", "says": "Only with electric heat."}]
    found = verdict(rate("Warm", "90", conditions=["Heat"]), facts=facts, conditions=conditions)
    assert found[1].endswith("$120 a year, if you qualify.")


def test_without_a_current_rate_the_cheapest_is_named():
    assert verdict(rate("Saver", "90"), current=None) == (
        "cheapest",
        "Saver is the cheapest for you, by $120 a year.",
    )


def test_a_rate_only_looks_cheapest_if_any_other_could_be_less():
    unknown_peak = {"label": "Peak", "per": "kw", "price": "50", "demand": "D"}
    rivals = rate("Dear", "105"), rate("Coincident", "80", unknown_peak)
    assert "looks like the cheapest" in verdict(*rivals, demands=[{"name": "D", "coincident": True}])[1]
