"""What a scenario's what-ifs come to on each rate, as the keys that they add to its JSON."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache, partial
from typing import Any

from billing.compare import gains
from billing.compare.paying import budget_payments, prepaid_replay
from billing.compare.results import Comparison, RateResult
from billing.engine.exact import dollars
from billing.whatif.investment import CashFlow
from billing.whatif.prepaid import Replay
from tariffs.terms.base import plain
from tariffs.terms.schedules import ProgramKind

Json = dict[str, Any]

NEEDS_A_YEAR = "This needs a year of usage; a few months are not stretched into one."
NEEDS_FUEL_PRICE = "This needs the price of the fuel that is saved."


class Outcomes:
    """What is priced for one rate, such as the scenario without its panels, is kept for the others."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison, self.terms = comparison, comparison.scenario.programs or {}
        self.without = cache(partial(gains.without, comparison))

    def of(self, result: RateResult) -> Json:
        found = {"banks": self._banks(result), "payback": self._paybacks(result), "fuel_saved": self._fuels()}
        return {key: value for key, value in found.items() if value} | dict(self._programs(result))

    def _banks(self, result: RateResult) -> list[Json]:
        return [
            {
                "name": name,
                "months": [
                    {"start": bill.start.isoformat()}
                    | {f"{k}_kwh": f"{v:.3f}" for k, v in vars(month).items()}
                    for bill, month in zip(result.bills, months, strict=True)
                ],
            }
            for name, months in gains.banks_of(result).items()
        ]

    def _paybacks(self, result: RateResult) -> Json:
        comparison, found = self.comparison, {}
        for name, investment in comparison.scenario.costs:
            if investment:
                saving = gains.own_saving(result, self.without(name))
                flow = gains.payback(comparison, name, investment, saving)
                why_not = {"note": NEEDS_FUEL_PRICE if comparison.calendar.is_year else NEEDS_A_YEAR}
                found[name] = {"bill_saving": _money(saving)} | (_flow(flow) if flow else why_not)
        return found

    def _fuels(self) -> Json:
        return {
            name: vars(fuel) | {"amount": plain(fuel.amount), "dollars": _money(fuel.dollars)}
            for name in ("vehicle", "heat_pump")
            if (fuel := gains.fuel_saved(self.comparison, name))
        }

    def _programs(self, result: RateResult) -> Iterator[tuple[str, Json]]:
        comparison = self.comparison
        for code, terms in self.terms.items():
            program = comparison.book.program(code)
            if program.kind == ProgramKind.PREPAID:
                yield "prepaid", _replay(prepaid_replay(result, program, terms))
            elif program.kind == ProgramKind.BUDGET_BILLING:
                year = budget_payments(result, program, terms)
                columns = {key: list(map(_money, sums)) for key, sums in vars(year).items()} if year else {}
                yield "budget_billing", columns or {"note": NEEDS_A_YEAR}
            elif program.kind == ProgramKind.GREEN_POWER:
                yield "green_power", self._green(result, code)
            elif program.kind == ProgramKind.COMMUNITY_SOLAR:
                yield "community_solar", self._share(result, code)

    def _green(self, result: RateResult, code: str) -> Json:
        bought_kwh = sum(gains.green_kwh(result, self.comparison.book.program(code)))
        extra = self._same_rate(result, code) * -1
        monthly = extra / gains.months_of(self.comparison.calendar)
        return {
            "renewable_kwh": f"{bought_kwh:.3f}",
            "extra": _money(extra),
            "extra_a_month": _money(monthly),
        }

    def _same_rate(self, result: RateResult, code: str) -> Decimal:
        return self.without(code).rate(result.code).total - result.total

    def _share(self, result: RateResult, code: str) -> Json:
        saving = gains.own_saving(result, self.without(code))
        gain = gains.gain_of_share(self.comparison, result, code, saving)
        return {
            "made_kwh": f"{gain.made_kwh:.3f}",
            "bill_saving": _money(gain.bill_saving),
            "cost": _money(gain.cost),
            "net_gain": _money(gain.net_gain),
            "break_even_price": None if gain.break_even_price is None else f"{gain.break_even_price:f}",
            "payback": _flow(gain.flow) if gain.flow else None,
        }


def _money(amount: Decimal | None) -> str | None:
    return None if amount is None else f"{amount + 0:.2f}"


def _flow(flow: CashFlow) -> Json:
    return {
        "net_cost": _money(flow.net_cost),
        "years": None if flow.payback_years is None else f"{flow.payback_years:.1f}",
        "lifetime_gain": _money(flow.lifetime_gain),
        "present_value": _money(flow.present_value),
        "cash_flow": [
            {"year": year.number, "saving": _money(year.saving), "balance": _money(year.balance)}
            for year in flow.years
        ],
    }


def _replay(replay: Replay) -> Json:
    sums = (replay.charge_cents, replay.paid_cents, replay.to_debt_cents, replay.balance_cents)
    days = zip(replay.is_warned.tolist(), replay.is_off.tolist(), *sums, strict=True)
    cleared = replay.debt_cleared_date
    return {
        "payment": _money(dollars(replay.payment_cents)),
        "smallest_payment": replay.smallest_cents and _money(dollars(replay.smallest_cents)),
        "opening_balance": _money(dollars(replay.rules.opening_cents)),
        "days_off": int(replay.is_off.sum()),
        "warnings": int(replay.is_warned.sum()),
        "debt_left": _money(dollars(replay.debt_left_cents)),
        "debt_cleared": cleared.isoformat() if cleared else None,
        "days": [
            {"date": replay.date_of(day).isoformat(), "warning": warned, "off": off}
            | {
                key: _money(dollars(cents))
                for key, cents in zip(("charge", "paid", "to_debt", "balance"), amounts, strict=True)
            }
            for day, (warned, off, *amounts) in enumerate(days)
        ],
    }
