"""When a member uses power: the year by the hour, and a typical day in each season."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import groupby

import numpy as np

from accounts.usage.series import Bools, Ints
from billing import charts
from billing.compare import Comparison, RateResult, verdict_of
from billing.compare.changes import peak_hours
from billing.dashboard.peaks import Peaks, demands_of, peaks_of
from billing.dashboard.why import is_coarse
from tariffs.terms.book import named
from tariffs.terms.charges import Per, Stage
from tariffs.terms.clock import HOUR_S
from tariffs.terms.describe import listing, span_words, time_words, window_words
from tariffs.weather.year import Floats

HOURS = [time_words(60 * hour) for hour in range(24)]
SEASONS = {"Winter": (12, 1, 2), "Spring": (3, 4, 5), "Summer": (6, 7, 8), "Fall": (9, 10, 11)}
PARTS_OF_DAY = {"Night": (0, 6), "Morning": (6, 12), "Afternoon": (12, 18), "Evening": (18, 24)}
_HOUR_TICKS = {"tickvals": HOURS[6::6]}


@dataclass(frozen=True)
class Day:
    """A season's mean kWh in each hour of the clock."""

    season: str
    months: str
    kwh: list[float]
    sent_kwh: list[float] | None
    is_peak: list[bool]

    @property
    def peaks(self) -> list[tuple[int, int]]:
        runs = (list(run) for is_peak, run in groupby(range(24), self.is_peak.__getitem__) if is_peak)
        return [(run[0], run[-1] + 1) for run in runs]

    @property
    def peak_words(self) -> str:
        return listing(span_words(60 * first, 60 * end) for first, end in self.peaks)

    @property
    def busiest(self) -> str:
        return HOURS[int(np.argmax(self.kwh))]


class Patterns:
    """Of the priced dates. Peak hours and demand are those of `result`, the rate that is being looked at."""

    def __init__(self, comparison: Comparison, code: str = "") -> None:
        self.book, self.calendar = comparison.book, comparison.calendar
        results = (comparison.current, verdict_of(comparison).best, *comparison.ranked)
        self.choices = [
            r for r in dict.fromkeys(filter(None, results)) if _is_timed(r) or demands_of(r.quote)
        ]
        chosen = (result for result in self.choices if result.code == code)
        self.result = next(chosen, None) or next(
            iter(self.choices), comparison.current or comparison.rates[0]
        )
        self.usage, priced = self.result.quote.usage, self.calendar.priced
        self.is_coarse = is_coarse(self.usage, priced)
        self.total_kwh = comparison.energy.delivered_kwh
        self.sent_kwh = comparison.energy.received_kwh
        self.daily_kwh = self.total_kwh / self.calendar.days
        self.dates = [self.calendar.start_date + timedelta(days=day) for day in range(self.calendar.days)]
        self._hour: Ints = self.calendar.clock.minute[priced] // 60
        self._month: Ints = self.calendar.clock.month[priced]
        self._kwh: Floats = self.usage.delivered_wh[priced] / 1000

    @cached_property
    def _is_read(self) -> Bools:
        """The priced slots whose hour a meter really recorded."""
        known, totals = ~self.usage.estimated, self.usage.totals
        for first, end in zip(totals.first.tolist(), totals.end.tolist(), strict=True):
            known[first:end] &= (end - first) * self.usage.step_s <= HOUR_S
        return known[self.calendar.priced]

    @cached_property
    def _is_peak(self) -> Bools:
        """The dearest hours of the rate's days or, if its kWh cost the same all day, its demand's hours."""
        if _is_timed(self.result):
            return peak_hours(self.result.quote)[0][self.calendar.priced]
        window = next((demand.window for demand in demands_of(self.result.quote) if demand.window), None)
        inside = self.result.quote.measured.plans.questions.priced(window)
        return inside if window else ~inside

    @property
    def peak_percent(self) -> float | None:
        if self.is_coarse or not self._is_peak.any() or not self._kwh.any():
            return None
        return float(100 * self._kwh[self._is_peak].sum() / self._kwh.sum())

    @cached_property
    def _grid(self) -> Floats:
        """Hours × days of mean kW, which is an hour's kWh; not a number where nothing was read."""
        cell, size = self._hour * self.calendar.days + self.calendar.day_of_slot, 24 * self.calendar.days
        kwh, slots = (np.bincount(cell, w, size) for w in (self._kwh * self._is_read, self._is_read))
        hours = np.where(slots > 0, slots * self.usage.step_s / HOUR_S, np.nan)
        return (kwh / hours).reshape(24, -1)

    @cached_property
    def darkest_kwh(self) -> float:
        """Short of the very highest, which would leave every ordinary hour the same pale colour."""
        read = self._grid[~np.isnan(self._grid)]
        return max(round(float(np.percentile(read, 99)), 1), 0.1) if read.size else 1

    @property
    def heat_map(self) -> charts.Figure:
        rows = [[None if kwh != kwh else round(kwh, 2) for kwh in row] for row in self._grid.tolist()]
        return charts.heat_map(
            [day.isoformat() for day in self.dates],
            HOURS,
            rows,
            most=self.darkest_kwh,
            xaxis={"type": "date", "tickformat": "%b" if len(self.dates) > 120 else "%b %-d"},
            yaxis={"type": "category", "autorange": "reversed", "showgrid": False, "tickvals": HOURS[::3]},
        )

    @property
    def months(self) -> list[tuple[date, list[float], float]]:
        """Each calendar month's kWh in each part of the day, and in all."""
        firsts = sorted({day.replace(day=1) for day in self.dates})
        month = np.array([firsts.index(day.replace(day=1)) for day in self.dates])[self.calendar.day_of_slot]
        sums = np.bincount(month * 24 + self._hour, self._kwh, 24 * len(firsts)).reshape(-1, 24)
        return [
            (first, [float(kwh[start:end].sum()) for start, end in PARTS_OF_DAY.values()], float(kwh.sum()))
            for first, kwh in zip(firsts, sums, strict=True)
        ]

    @property
    def bills(self) -> list[tuple[date, date, float]]:
        """Each bill's first and last day, and its kWh."""
        pairs = zip(self.calendar.periods, self.result.quote.measured.delivered()[0].tolist(), strict=True)
        return [(period.start_date, period.end_date - timedelta(days=1), wh / 1000) for period, wh in pairs]

    @property
    def bills_figure(self) -> charts.Figure:
        names = [f"{start:%b} {start.day}, {start.year}" for start, _, _ in self.bills]
        ticks = {
            "tickvals": names,
            "ticktext": [f"{start + (last - start) / 2:%b}" for start, last, _ in self.bills],
        }
        return charts.bars(names, {"Used": [kwh for *_, kwh in self.bills]}, unit="kWh", xaxis=ticks)

    @cached_property
    def days(self) -> list[Day]:
        sent_kwh = self.usage.received_wh[self.calendar.priced] / 1000
        days = []
        for season, months in SEASONS.items():
            chosen = np.isin(self._month, months) & self._is_read
            if (slots := np.bincount(self._hour[chosen], minlength=24)).all():
                hours = slots * self.usage.step_s / HOUR_S
                used, sent, peak = (
                    np.bincount(self._hour[chosen], figures[chosen], 24)
                    for figures in (self._kwh, sent_kwh, self._is_peak)
                )
                span = " to ".join(f"{date(2001, month, 1):%B}" for month in months[::2])
                exports = (sent / hours).tolist() if sent_kwh.any() else None
                # Hours that are peak on most days of the week, for most of the season.
                days.append(
                    Day(season, span, (used / hours).tolist(), exports, (peak > 0.4 * slots).tolist())
                )
        return days

    @property
    def day_figures(self) -> list[tuple[Day, charts.Figure]]:
        """On one scale, so that the seasons can be compared by eye."""
        most = max((max(day.kwh + (day.sent_kwh or [])) for day in self.days), default=0) * 1.08 or 1
        return [
            (
                day,
                charts.lines(
                    HOURS,
                    {"From the grid": day.kwh} | ({"Sent back": day.sent_kwh} if day.sent_kwh else {}),
                    unit="kWh",
                    shaded=[(first - 0.5, end - 0.5) for first, end in day.peaks],
                    xaxis=_HOUR_TICKS,
                    yaxis={"range": [0, most]},
                ),
            )
            for day in self.days
        ]

    @property
    def hours(self) -> list[tuple[str, list[tuple[float, bool]]]]:
        return [(name, [(day.kwh[h], day.is_peak[h]) for day in self.days]) for h, name in enumerate(HOURS)]

    @property
    def sent_hours(self) -> list[tuple[str, list[float]]]:
        sent = [day.sent_kwh for day in self.days if day.sent_kwh]
        return [
            (name, [kwh[h] for kwh in sent]) for h, name in enumerate(HOURS) if any(kwh[h] for kwh in sent)
        ]

    @property
    def windows(self) -> list[tuple[str, str, float]]:
        """Each of the rate's times of day, its hours, and the percentage of energy used in it."""
        quote = self.result.quote
        charges = (
            item.charge for item in quote.plan.items if item.charge.per == Per.KWH and not item.charge.event
        )
        questions, total_kwh = quote.measured.plans.questions, max(float(self._kwh.sum()), 1e-9)
        return [
            (
                name,
                window_words(named(self.book.windows, name)),
                100 * self._kwh[questions.priced(name)].sum() / total_kwh,
            )
            for name in dict.fromkeys(c.window for c in charges if c.window and c.stage == Stage.BASE)
        ]

    @cached_property
    def peaks(self) -> list[Peaks]:
        return peaks_of(self.result.quote, self._is_read)


def _is_timed(result: RateResult) -> bool:
    charges = (item.charge for item in result.quote.plan.items)
    return any(charge.per == Per.KWH and charge.window and not charge.event for charge in charges)
