"""Finds the setting that meets a revenue target, from settings that have really been priced.

Minimum bills, caps, blocks of dollars and rounding all bend the line, so a slope is only ever a guess.
"""

from collections.abc import Callable, Hashable
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

MOST_TRIALS = 15
_FAR = Decimal("0.9")
_STRAIGHT = Decimal(
    "0.02"
)  # a measured slope this near to the units billed shows that nothing bends the line


class Trial(NamedTuple):
    setting: Decimal
    revenue_cents: int


def closest(trials: list[Trial], target_cents: int) -> Trial:
    """Of equals, the latest."""
    return min(reversed(trials), key=lambda trial: abs(trial.revenue_cents - target_cents))


def next_setting(
    trials: list[Trial],
    target_cents: int,
    slope_cents: Decimal,
    *,
    step: Decimal,
    limits: tuple[Decimal, Decimal],
    prices: Callable[[Decimal], Hashable],
) -> Decimal | None:
    """None when no setting can come closer. Revenue must not fall as the setting rises."""
    best = closest(trials, target_cents)
    gap = Decimal(target_cents - best.revenue_cents)
    if not gap:
        return None
    tried = {prices(trial.setting) for trial in trials}
    low = max((t.setting for t in trials if t.revenue_cents < target_cents), default=None)
    high = min((t.setting for t in trials if t.revenue_cents > target_cents), default=None)
    slope = _slope_at(best, trials) if len(trials) > 1 else slope_cents
    guess = best.setting + gap / slope if slope > 0 else None
    if low is not None and high is not None:
        # A guess that lands at the far end, or past it, would learn nothing.
        if guess is None or not low <= guess <= high or abs(guess - best.setting) > (high - low) * _FAR:
            guess = (low + high) / 2
    elif guess is None or len(trials) > 1:
        # Where little has moved yet, as when minimum bills swallow the change, stride further but not wildly.
        settings = [trial.setting for trial in trials]
        stride = 10 * (max(settings) - min(settings)) + step
        if guess is None or abs(guess - best.setting) > stride:
            guess = best.setting + stride.copy_sign(gap)

    least, most = limits[0] if low is None else low, limits[1] if high is None else high
    guess = max(least, min(guess, most)).quantize(step, ROUND_HALF_UP)
    if prices(guess) not in tried:
        return guess
    if len(trials) > 1 and abs(slope - slope_cents) <= slope_cents * _STRAIGHT:
        return None
    # The line is bent or untested here, so the next price along is worth a trial.
    start, nudge = (least, step) if gap > 0 else (most, -step)
    while least <= start + nudge <= most:
        if prices(start + nudge) not in tried:
            return start + nudge
        nudge *= 2
    return None


def _slope_at(best: Trial, trials: list[Trial]) -> Decimal:
    """Towards its nearest neighbour."""
    others = (trial for trial in trials if trial.setting != best.setting)
    near = min(others, key=lambda trial: abs(trial.setting - best.setting), default=None)
    return (best.revenue_cents - near.revenue_cents) / (best.setting - near.setting) if near else Decimal(0)
