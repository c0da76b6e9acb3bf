"""Damaged files end in a result or a clean refusal, never in another exception."""

import os
import random
import re

import numpy as np
import pytest

from accounts.readers import Answers, Unreadable, choose_meter, usage_json
from accounts.usage.grid import TooLittleData, lay_out
from tests.accounts.readers.layouts import LAYOUTS
from tests.accounts.readers.samples import DENVER, home, read, zipped

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "6"))
BILLS = (
    "Bill Date,From,To,Days,Previous Read,Current Read,kWh,Demand kW\n"
    "2/20/24,1/16/24,2/14/24,29,1000,2204,1204,7\n3/20/24,2/14/24,3/15/24,30,2204,3184,980,6\n"
    "4/20/24,3/15/24,4/16/24,32,3184,3829,645,5\n"
)
ODD = [
    *[
        "",
        " ",
        ",",
        ";",
        "\t",
        "\n",
        '"',
        "-",
        ":",
        "/",
        ".",
        "<",
        ">",
        "&",
        "\0",
        "²",
        "٣",
        "\u2028",
        "Total",
    ],
    *["0", "-1", "24", "25", "60", "99", "1990", "2099", "9999", "1e308", "1e-9", "nan", "inf", "9" * 25],
    *[
        "24:00",
        "2024-03-10 02:30",
        "Jan 2024",
        "12/31/99",
        "kW",
        "Net",
        "Meter",
        "Date",
        "Hour",
        "End",
        "gas",
    ],
]
ANSWERS = [
    *[{}] * 8,
    *[{"unit": "kw"}, {"figures": "register"}, {"stamps": "end"}, {"clock": "standard"}, {"clock": "local"}],
    *[{"date_order": "dmy"}, {"decimal_mark": "comma"}, {"meter": "all"}, {"solar": "produced"}],
]


def damaged(text, dice):
    lines = text.split("\n")
    for _ in range(dice.choice([1, 1, 2, 5])):
        place, other = (
            dice.choice([0, 1, dice.randrange(len(lines))]) % len(lines),
            dice.randrange(len(lines)),
        )
        pieces = re.split(dice.choice([r"(\W)", r"([,;\t|<>])"]), lines[place])
        piece, odd = dice.randrange(len(pieces)), dice.choice(ODD)
        match dice.randrange(7):
            case 0:
                lines = lines[: max(place, other) + 1]
            case 1:
                lines[place], lines[other] = lines[other], lines[place]
            case 2:
                lines[place:place] = lines[other : other + dice.choice([1, 30])]
            case 3 if pieces[piece]:
                lines = [line.replace(pieces[piece], odd) for line in lines]
            case _:
                lines[place] = "".join([*pieces[:piece], odd, *pieces[piece + 1 :]])
    return "\n".join(lines)


def outcome(content, answers):
    try:
        found = read(content, **answers)
        usage_json(found, DENVER)
        readings = choose_meter(found, Answers(**answers)).readings
        assert np.all(readings.end_s > readings.start_s)
        assert np.all(readings.start_s[1:] >= readings.end_s[:-1])
        assert min(readings.delivered_wh.min(), readings.received_wh.min()) >= 0
        lay_out(readings, DENVER)
    except (Unreadable, TooLittleData) as refusal:
        return str(refusal)
    return "Read."


@pytest.mark.parametrize("layout", [*LAYOUTS, lambda readings: BILLS])
def test_a_damaged_file_is_read_or_refused_in_a_sentence(layout):
    dice = random.Random(layout.__name__)
    clean = [layout(home(day, 2, solar=True)) for day in ("2024-03-09", "2024-11-02")]
    for _ in range(ROUNDS):
        assert outcome(damaged(dice.choice(clean), dice), dice.choice(ANSWERS)).endswith((".", "?"))


def test_a_damaged_archive_is_read_or_refused_in_a_sentence():
    dice, clean = random.Random(1), zipped({"bills.csv": BILLS, "inner.zip": zipped({"more.csv": BILLS})})
    for _ in range(15 * ROUNDS):
        data = bytearray(clean)
        data[dice.randrange(len(data))] = dice.randrange(256)
        assert outcome(bytes(data), {}).endswith((".", "?"))
