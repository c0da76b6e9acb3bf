"""Every tariff in ../shared/urdb against NREL's SAM, for a home and a business. It takes a few minutes.

A difference counts as explained only if the two agree once its cause is taken out of the tariff.
"""

import gzip
import json
import sys
import time
from collections import Counter
from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import NamedTuple

from billing.urdb import report
from tests.billing.sam import ZONE, SamRefuses, made_up_load, our_bills, sam_bills, sam_inputs, usage_of

FILE = Path(__file__).resolve().parents[3] / "shared" / "urdb" / "tariffs.jsonl.gz"
TOLERANCE = 0.001
ALIKE, UNEXPLAINED = "Within 0.1% of SAM", "Different, for no known cause"
REFUSED, SAM_REFUSES = "Refused by RateLens", "Priced by RateLens, refused by SAM"


class Kind(NamedTuple):
    name: str
    mend: Callable[[dict], dict]  # the tariff without the cause; unchanged if it has none


def _without(*prefixes):
    return lambda tariff: {key: value for key, value in tariff.items() if not key.startswith(prefixes)}


def _each_period(field, change):
    return lambda tariff: tariff | {field: list(map(change, tariff[field]))} if field in tariff else tariff


def _unit(tier):
    return tier.get("unit", "kWh")


def _first_price_if_mixed(tiers):
    return [{"rate": tiers[1]["rate"]}] if len({_unit(tier) for tier in tiers[:-1]}) > 1 else tiers


def _last_unit_as_the_others(tiers):
    if {_unit(tier) for tier in tiers[:-1]} == {"kWh/kW"} and _unit(tiers[-1]) == "kWh":
        return [*tiers[:-1], tiers[-1] | {"unit": "kWh/kW"}]
    return tiers


def _no_credit(tiers):
    return [tier | {"rate": 0, "adj": 0} if tier["rate"] + tier.get("adj", 0) < 0 else tier for tier in tiers]


def _no_limit_of_zero(tiers):
    return [{key: value for key, value in tier.items() if (key, value) != ("max", 0)} for tier in tiers]


def _in_kw(tariff):
    units = {"flatdemandstructure": "flatdemandunit", "demandratestructure": "demandrateunit"}
    odd = [
        unit
        for field, unit in units.items()
        if field in tariff and tariff.get(unit) not in (None, "kW", "kVA")
    ]
    return tariff | dict.fromkeys(odd, "kW")


KINDS = [
    Kind("Look-back (ratchet)", _without("lookback")),
    Kind("Coincident demand", _without("coincident")),
    Kind("Demand by the day or in horsepower", _in_kw),
    Kind("Monthly fuel adjustments", _without("fueladjustments")),
    Kind("Tiers that mix kWh and kWh per kW", _each_period("energyratestructure", _first_price_if_mixed)),
    Kind(
        "A last tier in kWh after tiers per kW", _each_period("energyratestructure", _last_unit_as_the_others)
    ),
    Kind("A negative energy price", _each_period("energyratestructure", _no_credit)),
    Kind("A demand tier that ends at 0 kW", _each_period("demandratestructure", _no_limit_of_zero)),
]


def tariffs_in(path):
    with gzip.open(path) as lines:
        return [json.loads(line) for line in lines]


def _outcome(tariff, load):
    if (ours := our_bills(tariff, load)) is None:
        return REFUSED
    try:
        sams = sum(sam_bills(sam_inputs(tariff), load))
    except SamRefuses:
        return SAM_REFUSES
    return ALIKE if abs(sum(ours) - sams) <= TOLERANCE * abs(sams) else UNEXPLAINED


def judge(tariff, load):
    """One of the four outcomes, or the name of the kind whose mending brings the two together."""
    if (outcome := _outcome(tariff, load)) != UNEXPLAINED:
        return outcome
    for kind in KINDS:
        if (mended := kind.mend(tariff)) != tariff and _outcome(tariff := mended, load) == ALIKE:
            return kind.name
    return UNEXPLAINED


def main():
    if not FILE.exists():
        print("Skipped: ../shared/urdb is absent.")
        return
    started = time.process_time()
    report(usage_of(made_up_load("home")), FILE.read_bytes(), ZONE.key, date(2026, 1, 1), in_json=True)
    print(f"The whole file as JSON, on an hourly year: {time.process_time() - started:.0f} s of CPU")
    tariffs, loads = tariffs_in(FILE), [made_up_load("home"), made_up_load("business")]
    counts = [Counter(judge(tariff, load) for tariff in tariffs) for load in loads]
    print(f"{f'{len(tariffs):,} tariffs':40}{'home':>16}{'business':>16}")
    for name in (ALIKE, *(kind.name for kind in KINDS), UNEXPLAINED, SAM_REFUSES, REFUSED):
        print(f"{name:40}", *(f"{count[name]:7,} {count[name] / len(tariffs):7.2%}" for count in counts))
    if any(count[UNEXPLAINED] for count in counts):
        sys.exit("Some bills differ from SAM's for no known cause.")


if __name__ == "__main__":
    main()
