"""The one sentence that a comparison comes to."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum

from accounts.usage.words import counted
from billing.compare.results import Comparison, RateResult

WORTH_SWITCHING = Decimal(12)  # dollars a year


class Advice(StrEnum):
    SWITCH = "switch"
    STAY = "stay"
    TOO_CLOSE = "too-close"
    UNSURE = "unsure"  # another looks cheaper, but not across the whole range
    MUST_MOVE = "must-move"  # the member's own rate has ended, or does not go with a program
    CHEAPEST = "cheapest"  # the member's own rate is not known
    NONE = "none"  # no rate is open to them


@dataclass(frozen=True)
class Verdict:
    advice: Advice
    best: RateResult | None
    saving: Decimal  # of `best` against the member's rate; for STAY and CHEAPEST, against the next cheapest
    words: tuple[str, str, str]  # the sentence: before its figure, the figure, and after it

    @property
    def sentence(self) -> str:
        return "".join(self.words)


def whole_dollars(amount: Decimal) -> str:
    whole = amount.quantize(Decimal(1), ROUND_HALF_UP)
    return f"{'−' if whole < 0 else ''}${abs(whole):,}"


def verdict_of(comparison: Comparison) -> Verdict:
    ranked, current, calendar = comparison.ranked, comparison.current, comparison.calendar
    if not ranked:
        return Verdict(
            Advice.NONE, None, Decimal(0), ("None of these rates is open to this account.", "", "")
        )

    def say(advice: Advice, best: RateResult, saving: Decimal, before: str, after: str = ".") -> Verdict:
        saving = comparison.per_year(saving) if calendar.is_year else saving
        days = f"these {counted(calendar.days, 'day')}" if calendar.days > 1 else "this one day"
        span = "a year" if calendar.is_year else f"over {days}"
        figure = f"{whole_dollars(abs(saving))} {span}" if abs(saving) >= 1 else f"under $1 {span}"
        return Verdict(advice, best, saving, (before, figure, after))

    best = ranked[0]
    if current is None or best is current:
        advice, who = (Advice.STAY, f"Your rate, {best.name},") if current else (Advice.CHEAPEST, best.name)
        if len(ranked) == 1:
            return Verdict(advice, best, Decimal(0), (f"{who} is the only one open to you.", "", ""))
        dearer = [result for result in ranked if result.total > best.total]
        if not dearer:
            return Verdict(
                advice, best, Decimal(0), (f"{who} costs the same as any other open to you.", "", "")
            )
        sure = "is" if all(best.quote.least_saving_over(r.quote) > 0 for r in dearer) else "looks like"
        gap = dearer[0].total - best.total
        return say(advice, best, gap, f"{who} {sure} the cheapest for you, by ")
    saving = current.total - best.total
    if not current.eligible:
        before = f"You cannot stay on {current.name}. The cheapest open to you is {best.name}: it would "
        return say(Advice.MUST_MOVE, best, saving, before + ("save you " if saving >= 0 else "add "))
    worthwhile = [r for r in ranked if comparison.per_year(current.total - r.total) >= WORTH_SWITCHING]
    if not worthwhile:
        before = f"Stay on {current.name}: the cheapest rate, {best.name}, would save you "
        before += "only " * (saving >= 1)
        return say(Advice.TOO_CLOSE, best, saving, before)
    safe = next((r for r in worthwhile if r.quote.least_saving_over(current.quote) > 0), None)
    if safe is None:
        after = ", but your data cannot show that it is sure to save."
        return say(Advice.UNSURE, best, saving, f"{best.name} may be cheaper for you by ", after)
    kind = "cheapest rate for you" if safe is best else "cheapest rate that is sure to save"
    about = "" if safe.low == safe.high and current.low == current.high else "about "
    after = ", if you qualify." if safe.caveats else "."
    return say(
        Advice.SWITCH,
        safe,
        current.total - safe.total,
        f"{safe.name} is the {kind}: it would save you {about}",
        after,
    )
