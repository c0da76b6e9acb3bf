"""The engine beside NREL SAM's Utilityrate5, on the same 15-minute years and tariffs, in one process.

The tariffs are Holy Cross's three home rates (flat, 15-minute demand, time of day), with WE CARE left off
because SAM has no percentage rider, on homes with and without net-metered solar. The year is 2018 in
standard time, the calendar that SAM assumes.
"""

import time
from datetime import date
from decimal import Decimal

import numpy as np
from PySAM import Utilityrate5

from billing.compare import compare, parse_scenario
from billing.engine import Account, Enrolment, Measured, calendar_for, prepare, price
from billing.whatif.solar import Solar, add_solar
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.bookfile.read import shipped_book
from tariffs.terms.charges import Per, Stage
from tariffs.weather.synthesis import typical_year

PRICES_ON = date(2026, 1, 1)
CODES = ("RES-SMALL", "RES-LARGE", "RES-TOD")
AVOIDED_COST = Decimal("0.03")
NETTING = {"net-metering": {"opening_bank_kwh": 0, "joined": True}}
HOMES, METERS, CHUNK, ROUNDS = 4, 256, 32, 15
UNLIMITED = 1e38


def plain_book():
    """The shipped book, less what SAM cannot state."""
    book = shipped_book("hce")
    return book.model_copy(update={"timezone": "Etc/GMT+7", "riders": ()})


def homes(book, count, *, solar):
    weather = typical_year(book.climate)
    years = (
        typical_usage(
            TypicalLoad(monthly_kwh=700 + 40 * (n % 20), seed=n),
            weather,
            date(2018, 1, 1),
            date(2019, 1, 1),
            book.zone,
        )
        for n in range(count)
    )
    # Small enough to leave nothing in a time-of-day bank in March, which SAM settles by another rule.
    return [add_solar(usage, Solar(kw_dc=2), weather) if solar else usage for usage in years]


def sam_model(book, code, usage):
    charges = [c for c in book.rate(code).version_on(PRICES_ON).charges if c.stage == Stage.BASE]
    energy = {c.window: float(c.price) for c in charges if c.per == Per.KWH}
    hours = [[2 if "On-peak" in energy and 16 <= hour < 21 else 1 for hour in range(24)]] * 12
    prices = [energy["Off-peak"], energy["On-peak"]] if "On-peak" in energy else [energy[None]]
    per_kw = sum(float(c.price) for c in charges if c.per == Per.KW)
    model = Utilityrate5.new()
    model.assign(
        {
            "Lifetime": {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0},
            "SystemOutput": {"gen": (usage.received_wh / 250).tolist(), "degradation": [0]},
            "Load": {"load": (usage.delivered_wh / 250).tolist(), "load_escalation": [0]},
            "ElectricityRates": {
                "en_electricity_rates": 1,
                "rate_escalation": [0],
                "ur_metering_option": 0,
                "ur_nm_credit_month": 2,
                "ur_nm_yearend_sell_rate": float(AVOIDED_COST),
                "ur_monthly_fixed_charge": sum(float(c.price) for c in charges if c.per == Per.MONTH),
                "ur_ec_sched_weekday": hours,
                "ur_ec_sched_weekend": hours,
                "ur_ec_tou_mat": [[n, 1, UNLIMITED, 0, each, 0] for n, each in enumerate(prices, 1)],
                "ur_dc_enable": int(bool(per_kw)),
                "ur_dc_flat_mat": [[month, 1, UNLIMITED, per_kw] for month in range(12)],
                "ur_dc_sched_weekday": [[1] * 24] * 12,
                "ur_dc_sched_weekend": [[1] * 24] * 12,
                "ur_dc_tou_mat": [[1, 1, UNLIMITED, 0]],
            },
        }
    )
    return model


def scenario(*, solar):
    programs = NETTING if solar else {}
    given = {
        "rates": CODES,
        "prices_on": PRICES_ON,
        "programs": programs,
        "values": {"avoided_cost": AVOIDED_COST},
    }
    return parse_scenario({"utility": "hce"} | given)


def itemised(usage, book, asked):
    """The whole of `compare`, with every bill, line and range."""
    return [(r.bills, r.low, r.high) for r in compare(usage, book, asked, today=PRICES_ON).rates]


def study_totals(book, usage, delivered_wh, received_wh, *, solar):
    programs = (Enrolment("net-metering", opening_bank_kwh=Decimal(0)),) if solar else ()
    account = Account(PRICES_ON, values=(("avoided_cost", AVOIDED_COST),), programs=programs)
    plans = prepare(book, CODES, account, calendar_for(usage.start_s, usage.step_s, len(usage), book.zone))
    totals = []
    for first in range(0, len(delivered_wh), CHUNK):
        measured = Measured(plans, delivered_wh[first : first + CHUNK], received_wh[first : first + CHUNK])
        totals.append([price(plan, measured).total_cents for plan in plans])
    return np.concatenate(totals, axis=1)


def worst_difference(models, bills_by_rate):
    """In dollars, on any monthly bill. SAM does not round its lines."""
    worst = 0
    for model, bills in zip(models, bills_by_rate, strict=True):
        model.execute()
        theirs = model.Outputs.year1_monthly_utility_bill_w_sys
        worst = max(worst, *(abs(float(ours) - sams) for ours, sams in zip(bills, theirs, strict=True)))
    return worst


def seconds(work):
    started = time.process_time()
    work()
    return time.process_time() - started


def main():
    book = plain_book()
    kinds = [(solar, homes(book, METERS // 2, solar=solar), scenario(solar=solar)) for solar in (False, True)]
    members = [(usage, asked) for _, years, asked in kinds for usage in years[:HOMES]]
    models = [[sam_model(book, code, usage) for code in CODES] for usage, _ in members]
    stacks = [
        (solar, years[0], np.array([u.delivered_wh for u in years]), np.array([u.received_wh for u in years]))
        for solar, years, _ in kinds
    ]

    def study():
        return [study_totals(book, *stack, solar=solar) for solar, *stack in stacks]

    studied = np.concatenate([totals[:, :HOMES] for totals in study()], axis=1)
    worst = 0
    for meter, ((usage, asked), theirs) in enumerate(zip(members, models, strict=True)):
        ours = [[bill.total for bill in bills] for bills, _, _ in itemised(usage, book, asked)]
        if [[int(total * 100) for total in bills] for bills in ours] != studied[:, meter].tolist():
            raise SystemExit("A study's bills differ from one member's.")
        worst = max(worst, worst_difference(theirs, ours))
    if worst > 0.015:
        raise SystemExit(f"A bill differs from SAM's by ${worst:.3f}.")

    rate_years = len(members) * len(CODES)
    work = {
        "SAM execute": (lambda: [model.execute() for each in models for model in each], rate_years),
        "one member, itemised": (lambda: [itemised(u, book, asked) for u, asked in members], rate_years),
        "study, bill totals": (study, METERS * len(CODES)),
    }
    rounds = [[seconds(run) / count for run, count in work.values()] for _ in range(ROUNDS)]
    sam, member, meter = medians = np.median(rounds, axis=0)
    print(f"{rate_years * 12} bills agree with SAM's within ${worst:.3f}.")
    for name, each_s in zip(work, medians, strict=True):
        print(f"{name:<22} {each_s * 1000:7.3f} ms a rate-year")
    print(f"member {sam / member:.1f}x study {sam / meter:.1f}x")


if __name__ == "__main__":
    main()
