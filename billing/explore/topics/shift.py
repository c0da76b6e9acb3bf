"""Moving use out of the peak hours, and the share that must move for each time-of-use rate to pay."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, partial

from billing.compare import Comparison, RateResult
from billing.compare.changes import peak_hours
from billing.explore import drawing
from billing.explore.fields import slider
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Section, Stat, Table, rows_of
from billing.explore.topic import Topic, stated
from billing.explore.topics.monthly import whole_kwh
from billing.explore.trial import Trial
from billing.templatetags.figures import whole_dollars
from tariffs.terms.week import week_grids

TotalAt = Callable[[str, int], Decimal]  # a rate’s bills, with a percentage moved

PERCENTS = (0, 25, 50, 75, 100)


def peaked(comparison: Comparison) -> list[RateResult]:
    """The rates with peak hours that the member may have, cheapest first."""
    return [result for result in comparison.ranked if peak_hours(result.quote)[0].any()]


def break_even_percent(total_at: Callable[[int], Decimal], to_beat: Decimal) -> int | None:
    """The least whole percentage at which the rate costs no more; None if none does."""
    high = next((percent for percent in PERCENTS if total_at(percent) <= to_beat), None)
    if not high:
        return high
    low = PERCENTS[PERCENTS.index(high) - 1]
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if total_at(middle) <= to_beat else (middle, high)
    return high


class ShiftTopic(Topic):
    slug, title = "shift", "Shifting peak use"
    blurb = "Run the laundry and dishes at cheaper hours: how much must move for a time-of-use rate to pay."
    needs_hours = True

    def prepare(self) -> None:
        hint = "Laundry, dishes and hot water are the easiest to move."
        self.fields["share"] = slider("Share of peak use that you move", 20, 0, 100, 1, "%", hint)

    def overlay(self) -> Overlay:
        return {"changes": {"shift": stated({"share": self.share("share")})}}

    def summary(self) -> str:
        return f"Shift {self.get('share')}% off peak"

    def best_rate(self, trial: Trial) -> str | None:
        codes = [result.code for result in peaked(trial.after.every)]
        return codes[0] if codes and trial.result.code not in codes else None

    def report(self, trial: Trial) -> Report:
        rates = peaked(trial.before.every)
        if not rates:
            return Report(
                Answer("No rate open to you has peak hours, so moving use would ", "save nothing", ".")
            )
        report = Report(trial.says(f"Moving {self.get('share')}% of your peak use"))
        on_rate = trial.before.every.rate(trial.result.code)
        peak = peak_hours(on_rate.quote)[0]
        peak_kwh = Decimal(int(on_rate.quote.usage.delivered_wh[peak].sum())) / 1000
        share = f"{peak_kwh / max(on_rate.energy.delivered_kwh, Decimal(1)):.0%} of your use"
        moved = peak_kwh * self.get("share") / 100 / max(len(set(trial.calendar.clock.day[peak].tolist())), 1)
        report.stats = [
            trial.bill_stat(),
            Stat("kWh in peak hours", whole_kwh(peak_kwh), share),
            Stat("kWh to move", f"{moved:,.1f}", "on each day with a peak"),
        ]
        own, flat = trial.before.result.code, [one for one in trial.before.every.ranked if one not in rates]
        # A member who already has peak hours needs to know when they beat a rate with none.
        has_peak = any(rate.code == own for rate in rates)
        to_beat = flat[0] if flat and has_peak else trial.before.every.rate(own)
        total_at = cache(partial(_total_at, trial))
        points = {r.code: _break_even_words(r, to_beat, total_at) for r in rates if r is not to_beat}
        report.details = [points[trial.result.code]] if trial.result.code in points else []
        report.sections = [_break_even_section(trial, rates, to_beat, total_at, list(points.values()))]
        if grids := week_grids(self.subject.book, on_rate.rate.version_on(self.subject.day)):
            report.sections.append(Section(f"The hours of {on_rate.name}", grids=grids))
        report.assumptions = [
            "Peak hours are each day’s costliest on that rate. What you move runs evenly in the same day’s "
            "cheapest hours, so you use the same energy in all."
        ]
        return report


def _total_at(trial: Trial, code: str, percent: int) -> Decimal:
    return trial.variant({"changes": {"shift": {"share": percent / 100}}}, code).rates[0].total


def _break_even_words(rate: RateResult, to_beat: RateResult, total_at: TotalAt) -> str:
    percent = break_even_percent(partial(total_at, rate.code), to_beat.total)
    if percent is None:
        return f"{rate.name} costs more than {to_beat.name} even if you move all your peak use."
    words = f"{rate.name} breaks even with {to_beat.name} when you move {percent}% of your peak use."
    words = words if percent else f"{rate.name} costs no more than {to_beat.name} with nothing moved."
    if (unknown := rate.high - rate.total) >= 1:
        words += f" Charges that your data cannot show could add up to {whole_dollars(unknown)} to it."
    return words


def _break_even_section(
    trial: Trial, rates: list[RateResult], to_beat: RateResult, total_at: TotalAt, points: list[str]
) -> Section:
    totals = {rate.name: [total_at(rate.code, percent) for percent in PERCENTS] for rate in rates}
    traces = [drawing.line(name, PERCENTS, sums) for name, sums in totals.items()]
    level = [to_beat.total] * len(PERCENTS)
    traces.append(drawing.line(f"{to_beat.name}, nothing moved", PERCENTS, level, drawing.GREY, dash="dash"))
    figure = drawing.figure(traces, drawing.DOLLARS, x_title="Share of peak use moved", ticksuffix="%")
    figure["layout"]["yaxis"]["rangemode"] = "normal"
    rows = rows_of(
        (f"{percent}%" for percent in PERCENTS), *(map(whole_dollars, sums) for sums in totals.values())
    )
    words = f"With your habits as they are, {to_beat.name} comes to {trial.dollars(to_beat.total)}."
    table = Table("Your bills by the share moved", ("Moved", *totals), rows)
    return Section("The break-even share", [*trial.battery_note(), words], figure, table, points=points)
