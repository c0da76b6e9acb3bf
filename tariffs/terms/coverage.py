"""Checks that a rate's version prices every kWh once."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from tariffs.terms.base import plain
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.describe import listing
from tariffs.terms.hours import Bools
from tariffs.terms.schedules import Version
from tariffs.terms.week import Moments

Finding = tuple[str, bool]  # what is wrong, and whether it may be meant


def _labels(charges: list[Charge]) -> str:
    return listing(f"“{charge.label}”" for charge in charges)


def _cover(moments: Moments, charges: list[Charge]) -> Bools:
    covered = np.zeros(moments.shape, np.bool_)
    for charge in charges:
        covered |= moments.of_charge(charge)
    return covered


def _block_fault(moments: Moments, charge: Charge, charges: list[Charge]) -> str | None:
    end, hours = charge.up_to, moments.of_charge(charge)
    if end is None or (charge.price or 0) < 0:
        return None
    unit = "kWh" if charge.per == Per.KWH else "kW"
    alike = [
        other
        for other in charges
        if other is not charge
        and (other.per, other.block_per) == (charge.per, charge.block_per)
        and (moments.of_charge(other) & hours).any()
    ]
    following = [other for other in alike if other.above == end]
    if following:
        bare = hours & ~_cover(moments, following)
        return f"no block follows “{charge.label}” {moments.words(bare)}" if bare.any() else None
    for other in sorted(alike, key=lambda other: other.above or 0):
        if other.above and other.above > end:
            gap = f"{plain(end)} to {plain(other.above)} {unit}"
            return f"no block prices {gap}, between {_labels([charge, other])}"
        if other.above and other.above > (charge.above or 0):
            overlap = f"{plain(other.above)} to {plain(end)} {unit}"
            return f"the blocks {_labels([charge, other])} both price {overlap}"
    return f"the last block, “{charge.label}”, ends at {plain(end)} {unit}; more than that has no price"


def _clash(moments: Moments, charges: list[Charge], where: Bools) -> Finding | None:
    """Two prices whose windows, or whose seasons, differ and yet meet."""
    for pair in combinations(charges, 2):
        both = where & moments.of_charge(pair[0]) & moments.of_charge(pair[1])
        for names, cover in (
            ([c.window for c in pair], moments.in_window),
            ([c.season for c in pair], moments.in_season),
        ):
            if all(names) and both.any() and (cover(names[0]) != cover(names[1])).any():
                return f"two energy prices, {_labels(list(pair))}, cover {moments.words(both)}", False
    return None


def _uneven(moments: Moments, charges: list[Charge]) -> Finding | None:
    """Prices may be stacked, as generation is on distribution, so long as every hour has as many."""
    depth = np.sum([moments.of_charge(charge) for charge in charges], axis=0)
    if clash := _clash(moments, charges, depth > depth.min()):
        return clash
    # Months are not compared: a season's price may be printed bundled, and another's in parts.
    thinnest = depth.min(axis=(0, 2, 3), keepdims=True)
    extra = (depth > thinnest) & (thinnest > 0)
    if not extra.any():
        return None
    first = tuple(np.argwhere(extra)[0])
    stacked = [charge for charge in charges if moments.of_charge(charge)[first]]
    return (
        f"{_labels(stacked)} are added together {moments.words(extra)}, and other hours have fewer prices",
        True,
    )


def _hour_findings(moments: Moments, energy: list[Charge]) -> Iterator[Finding]:
    if (bare := ~_cover(moments, energy)).any():
        yield f"no energy price covers {moments.words(bare)}", False
        return
    if (bare := ~_cover(moments, [charge for charge in energy if not charge.above])).any():
        yield f"the first kWh have no price {moments.words(bare)}", True
    conditions = list(dict.fromkeys(name for c in energy for name in (c.when, c.unless) if name))
    for holds in (None, *conditions):
        applied = [c for c in energy if c.when in (None, holds) and (not c.unless or c.unless != holds)]
        # Among several conditions, one may be sure to hold.
        if len(conditions) == 1 and (bare := ~_cover(moments, applied)).any():
            case = f"{'where' if holds else 'unless'} “{conditions[0]}” holds"
            yield f"{case}, no energy price covers {moments.words(bare)}", True
        shares = defaultdict(list)
        for charge in applied:
            if charge.up_to is None and (charge.price or 0) >= 0:
                shares[charge.times, charge.times_rest_of].append(charge)
        yield from filter(None, (_uneven(moments, share) for share in shares.values()))


def coverage_findings(moments: Moments, version: Version) -> list[Finding]:
    """A version with no energy price at all, as for a lamp, has none."""
    base = [c for c in version.charges if c.stage == Stage.BASE and not c.event]
    blocked = [c for c in base if c.per in (Per.KWH, Per.KW, Per.KW_DAY)]
    if faults := [says for charge in blocked if (says := _block_fault(moments, charge, blocked))]:
        return [(says, False) for says in faults]
    energy = [charge for charge in base if charge.per == Per.KWH]
    return list(dict.fromkeys(_hour_findings(moments, energy))) if energy else []
