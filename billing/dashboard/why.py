"""Why one rate beats another for this member, and how much would have to change to turn that over."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

import numpy as np
from pydantic import BaseModel

from accounts.usage.series import Bools, Usage
from billing.compare import Comparison, RateResult, verdict_of
from billing.compare.verdict import whole_dollars
from billing.dashboard.break_even import BreakEven, break_even, peaked, repriced, scaled, shared
from billing.engine import Priced
from billing.engine.exact import dollars
from billing.engine.items import season_days
from billing.engine.marginal import energy_prices
from tariffs.terms.book import named
from tariffs.terms.charges import Charge, Demand, Per
from tariffs.terms.clock import HOUR_S
from tariffs.terms.describe import listing, months_words, window_words

FIXED, ENERGY, DEMAND, OTHER = "Fixed charges", "Energy (kWh)", "Demand (kW)", "Other charges and credits"
_KINDS = {Per.MONTH: FIXED, Per.DAY: FIXED, Per.KWH: ENERGY, Per.KW: DEMAND, Per.KW_DAY: DEMAND}
_DAYS_A_MONTH = 365 / 12
# A cause that moves less than this share of the greatest is no explanation, break-even or not.
_LEAST_WEIGHT = 0.25


class Part(BaseModel):
    label: str
    cheaper: Decimal
    dearer: Decimal

    @property
    def difference(self) -> Decimal:
        return self.cheaper - self.dearer


class Why(BaseModel):
    cheaper: str  # a rate's code
    dearer: str
    kind: str  # "timing", "season", "demand", "size", "prices" or "barred"
    sentence: str
    break_even: float | None = None  # a share, a mean kW, or kWh a month
    parts: list[Part] = []

    @property
    def total(self) -> Part:
        cheaper, dearer = (sum(getattr(p, side) for p in self.parts) for side in ("cheaper", "dearer"))
        return Part(label="Total", cheaper=cheaper, dearer=dearer)


@dataclass(frozen=True)
class _Cause:
    weight: float  # dollars that hang on it
    explain: Callable[[], Why]


def is_coarse(usage: Usage, priced: slice) -> bool:
    """Whether most of the time is known only from totals for a day or a bill."""
    first, end = (
        np.clip(edges, priced.start, priced.stop) for edges in (usage.totals.first, usage.totals.end)
    )
    is_long = (usage.totals.end - usage.totals.first) * usage.step_s > HOUR_S
    return bool((end - first)[is_long].sum() * 2 > priced.stop - priced.start)


def why_of(comparison: Comparison) -> Why | None:
    """The verdict's rate against the member's own or, where they are one, against the next cheapest."""
    best, current = verdict_of(comparison).best, comparison.current
    if best is None:
        return None
    dearer = (result for result in comparison.ranked if result.total > best.total)
    other = current if current and current is not best else next(dearer, None)
    if other and not other.eligible:
        return Why(cheaper=best.code, dearer=other.code, kind="barred", sentence=" ".join(other.reasons))
    if other is None or other.total <= best.total:
        return None
    return _Pair(comparison, best, other).why()


def _by_kind(result: RateResult) -> dict[str, Decimal]:
    priced = result.quote.priced
    sums = dict.fromkeys((FIXED, ENERGY, DEMAND, OTHER), Decimal(0))
    for row in priced.rows:
        kind = OTHER if row.quantity is None else _KINDS.get(row.item.charge.per, OTHER)
        sums[kind] += dollars(row.cents.sum())
    return sums


def _percent(share: float, apart_from: float) -> str:
    """With a decimal where whole numbers would make two shares look equal."""
    return f"{share:.1%}" if f"{share:.0%}" == f"{apart_from:.0%}" else f"{share:.0%}"


class _Pair:
    def __init__(self, comparison: Comparison, cheaper: RateResult, dearer: RateResult) -> None:
        self.book, self.calendar = comparison.book, comparison.calendar
        self.cheaper, self.dearer = cheaper, dearer
        self.quotes = cheaper.quote, dearer.quote
        usage = cheaper.quote.usage
        self.kwh = usage.delivered_wh[self.calendar.priced] / 1000
        self.is_coarse = is_coarse(usage, self.calendar.priced)
        self.energy = "the energy that you buy" if usage.received_wh.any() else "your energy"
        self.sums = _by_kind(cheaper), _by_kind(dearer)
        self.prices = [
            energy_prices(quote.priced, with_events=False)[0][self.calendar.priced] for quote in self.quotes
        ]

    def why(self) -> Why:
        causes = (
            [*self._timings(), *self._seasons(), *self._demands(), *self._sizes()] if self.kwh.any() else []
        )
        causes = sorted((cause for cause in causes if cause.weight >= 1), key=lambda cause: -cause.weight)
        found = (cause.explain() for cause in causes if cause.weight >= causes[0].weight * _LEAST_WEIGHT)
        whys = sorted((why for why in found if why.sentence), key=lambda why: why.break_even is None)
        why = whys[0] if whys else self._prices()
        if self.is_coarse and why.kind != "timing" and any(q.low != q.high for q in self.quotes):
            why.sentence += " This assumes a typical day, as your readings do not show when you use power."
        cheaper, dearer = self.sums
        why.parts = [
            Part(label=kind, cheaper=cheaper[kind], dearer=dearer[kind])
            for kind in cheaper
            if cheaper[kind] or dearer[kind]
        ]
        return why

    def _say(self, kind: str, sentence: str, figure: float | None = None) -> Why:
        return Why(
            cheaper=self.cheaper.code,
            dearer=self.dearer.code,
            kind=kind,
            sentence=sentence,
            break_even=figure,
        )

    def _wins(self, point: BreakEven, figure: str) -> str:
        """A member who should move hears how long the new rate wins; one who should stay, when it would."""
        if self.dearer.is_current:
            return f"{self.cheaper.name} wins {'below' if point.is_above else 'above'} {figure}"
        return f"{self.dearer.name} would win only {'above' if point.is_above else 'below'} {figure}"

    def _charges(self) -> list[Charge]:
        return [item.charge for quote in self.quotes for item in quote.plan.items if not item.charge.event]

    def _weight(self, chosen: Bools) -> float:
        """What the chosen slots' kWh cost on one rate beyond the other, against the same kWh elsewhere."""
        if chosen.all() or not chosen.any():
            return 0
        gap = self.prices[0] - self.prices[1]
        smaller_kwh = min(self.kwh[chosen].sum(), self.kwh[~chosen].sum())
        return float(abs(gap[chosen].mean() - gap[~chosen].mean()) * max(smaller_kwh, self.kwh.sum() / 10))

    def _timings(self) -> Iterator[_Cause]:
        questions = self.cheaper.quote.measured.plans.questions
        for name in dict.fromkeys(c.window for c in self._charges() if c.per == Per.KWH and c.window):
            window = named(self.book.windows, name)
            # “Off-peak” is only the other side of a window that has hours of its own.
            if window.hours and (chosen := questions.priced(name)).mean() <= 0.5:
                hours = window_words(window.model_copy(update={"outside": ()}))
                words = f"from {hours.replace('; ', ' and from ')}".replace("from all day ", "")
                words += f", outside {listing(window.outside)}" if window.outside else ""
                yield _Cause(self._weight(chosen), partial(self._share, "timing", chosen, words))

    def _seasons(self) -> Iterator[_Cause]:
        for name in dict.fromkeys(c.season for c in self._charges() if c.per == Per.KWH and c.season):
            months = named(self.book.seasons, name).months
            chosen = season_days(self.book, name, self.calendar)[self.calendar.day_of_slot]
            if len(months) <= 6 and self.calendar.is_year:
                words = f"in {months_words(months)}"
                yield _Cause(self._weight(chosen), partial(self._share, "season", chosen, words))

    def _share(self, kind: str, chosen: Bools, when: str) -> Why:
        share = float(self.kwh[chosen].sum() / self.kwh.sum())
        point = break_even(*self.quotes, shared(self.cheaper.quote, chosen), share, (0, 1))
        if point is None:
            words = f"It stays ahead whatever share of {self.energy} you use {when} (now {share:.0%})."
            return self._say(kind, "" if self.is_coarse else f"{self._prices().sentence} {words}")
        wins = self._wins(point, _percent(point.setting, share))
        used = f"{_percent(share, point.setting)} of {self.energy} {when}"
        if self.is_coarse and kind == "timing":
            words = f"Your readings do not show when you use power, so we assumed {used}. {wins}."
        else:
            words = f"You use {used}. {wins}."
        return self._say(kind, words, point.setting)

    def _demands(self) -> Iterator[_Cause]:
        gap = self.sums[0][DEMAND] - self.sums[1][DEMAND]
        result = self.cheaper if gap > 0 else self.dearer
        rows = [row for row in result.quote.priced.rows if _KINDS.get(row.item.charge.per) == DEMAND]
        # Totals do not show the peaks, so there are none to reshape.
        if rows and not self.is_coarse:
            demand = result.quote.plan.demands[
                max(rows, key=lambda r: r.cents.sum()).item.charge.demand or ""
            ]
            yield _Cause(float(abs(gap)), partial(self._demand, result, demand))

    def _demand(self, result: RateResult, demand: Demand) -> Why:
        quote = result.quote
        runs = quote.measured.plans.questions.runs(demand.minutes, demand.window)
        minutes = runs.length * self.calendar.step_s // 60

        def mean_kw(priced: Priced) -> float:
            peaks_wh = priced.quantities.measured.peak(runs)[0]
            return float(peaks_wh.sum() / max(np.count_nonzero(peaks_wh), 1) * 60 / minutes / 1000)

        reshape = peaked(quote, runs)
        point = break_even(*self.quotes, reshape, 1, (0, 5))
        if point is None:
            return self._say("demand", "")
        now_kw, even_kw = mean_kw(quote.priced), mean_kw(repriced(quote, reshape(point.setting)))
        places = 2 if f"{now_kw:.1f}" == f"{even_kw:.1f}" else 1
        hours = f" ({window_words(named(self.book.windows, demand.window))})" if demand.window else ""
        busiest = "hour" if minutes == 60 else f"{minutes} minutes"
        wins = self._wins(point, f"{even_kw:,.{places}f} kW")
        is_named = result is (self.cheaper if self.dearer.is_current else self.dearer)
        then = f"and{wins.removeprefix(result.name)}" if is_named else f"so {wins}"
        words = (
            f"Your “demand”, the power that you draw in each month’s busiest {busiest}{hours}, averages "
            f"{now_kw:,.{places}f} kW (kilowatts). {result.name} charges for it, {then}."
        )
        return self._say("demand", words, even_kw)

    def _sizes(self) -> Iterator[_Cause]:
        fixed = self.sums[0][FIXED] - self.sums[1][FIXED]
        blocked = [
            result
            for result in (self.cheaper, self.dearer)
            if any(item.charge.per == Per.KWH and item.charge.has_block for item in result.quote.plan.items)
        ]
        if blocked:
            weight = max(abs(fixed), abs(self.sums[0][ENERGY] - self.sums[1][ENERGY]))
            cause = f"On {blocked[0].name}, the price of a kWh changes with how many you use."
            yield _Cause(float(weight), partial(self._size, cause))
        else:
            high = self.cheaper if fixed > 0 else self.dearer
            extra = whole_dollars(abs(fixed) * Decimal(_DAYS_A_MONTH) / self.calendar.days)
            cause = f"{high.name} has {extra} a month more in fixed charges, but costs less for what you use."
            yield _Cause(float(abs(fixed)), partial(self._size, cause))

    def _size(self, cause: str) -> Why:
        point = break_even(*self.quotes, scaled(self.cheaper.quote), 1, (0.05, 5))
        if point is None:
            return self._say("size", "")
        monthly_kwh = float(self.kwh.sum()) / self.calendar.days * _DAYS_A_MONTH
        even_kwh = monthly_kwh * point.setting
        wins = self._wins(point, f"{even_kwh:,.0f} kWh")
        verb = "buy" if self.cheaper.quote.usage.received_wh.any() else "use"
        you = f"You {verb}" if self.calendar.days >= 28 else f"At this pace you would {verb}"
        return self._say("size", f"{cause} {you} {monthly_kwh:,.0f} kWh a month. {wins}.", even_kwh)

    def _prices(self) -> Why:
        """No one change of habit turns the order over, so name the charges that make most of the gap."""
        kind = max(self.sums[0], key=lambda kind: self.sums[1][kind] - self.sums[0][kind])
        what = {
            FIXED: "fixed charges",
            ENERGY: "charges for energy",
            DEMAND: "charges for demand (how fast you use power at your busiest)",
            OTHER: "fees, minimums and credits",
        }[kind]
        gap = whole_dollars(self.sums[1][kind] - self.sums[0][kind])
        gap = "a little" if gap == "$0" else gap
        return self._say("prices", f"Its {what} come to {gap} less than those of {self.dearer.name}.")
