"""A period's tiers as a book's blocks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise, product
from typing import NamedTuple

from tariffs.terms.base import plain
from tariffs.terms.charges import BlockUnit
from tariffs.urdb.files import BadUrdb
from tariffs.urdb.tariff import Tier, Tiers, rounded

UNITS = {"kWh": BlockUnit.MONTH, "kWh daily": BlockUnit.DAY, "kWh/kW": BlockUnit.KW}

_UNIT_OF = {"": BlockUnit.MONTH} | {name.lower(): unit for name, unit in UNITS.items()}
_WORDS = {BlockUnit.MONTH: "kWh", BlockUnit.DAY: "kWh a day", BlockUnit.KW: "kWh per kW"}
_ZERO = Decimal(0)

Step = tuple[Decimal | None, Decimal]  # where a tier ends, and its price
Edge = tuple[Decimal, Decimal]  # the higher of some kWh and some kWh per kW
Beyond = dict[Edge, int]  # some energy, as a sum of multiples of the energy past each edge


class Block(NamedTuple):
    price: Decimal
    words: str = ""  # for its label
    above: Decimal | None = None
    up_to: Decimal | None = None
    per: BlockUnit = BlockUnit.MONTH
    floor_kw: Decimal | None = None  # under the demand that sizes it


def count(number: Decimal) -> str:
    return f"{Decimal(plain(number)):,f}"


def ladder(steps: Sequence[Step], unit: str, per: BlockUnit = BlockUnit.MONTH) -> list[Block]:
    """The last step has no end. A step that ends where the one before it did is empty."""
    blocks, start = [], _ZERO
    for end, price in steps[:-1]:
        if end is None:
            raise BadUrdb("A tier with no upper limit is followed by another, so where it ends is not known.")
        if end < start:
            raise BadUrdb(f"Its tiers are out of order: one of {count(end)} {unit} follows {count(start)}.")
        if end > start:
            words = f"{count(start)} to {count(end)}" if start else f"first {count(end)}"
            blocks.append(Block(price, f"{words} {unit}", start or None, end, per))
            start = end
    price = steps[-1][1]
    return [*blocks, Block(price, f"over {count(start)} {unit}", start, None, per) if start else Block(price)]


def unit_of(tier: Tier) -> BlockUnit:
    if tier.unit.lower() not in _UNIT_OF:
        raise BadUrdb(f"Its tiers are sized in “{tier.unit}”. Only kWh, kWh daily and kWh/kW can be priced.")
    return _UNIT_OF[tier.unit.lower()]


def is_mixed(tiers: Tiers) -> bool:
    return len({unit_of(tier) for tier in tiers[:-1]}) > 1


def energy_blocks(tiers: Tiers) -> list[Block]:
    if is_mixed(tiers):
        return _mixed_blocks(tiers)
    # The last tier has no limit, so its unit says nothing.
    per = unit_of(tiers[0]) if len(tiers) > 1 else BlockUnit.MONTH
    return ladder([(tier.max, tier.price) for tier in tiers], _WORDS[per], per)


def _mixed_blocks(tiers: Tiers) -> list[Block]:
    """A book's block has one unit. So these are blocks in kWh, and a change of price past each other edge."""
    if any(unit_of(tier) == BlockUnit.DAY for tier in tiers[:-1]):
        raise BadUrdb("Its tiers mix daily limits with limits of another kind.")
    ends = list(_ends(tiers))
    changes: dict[Edge, Decimal] = defaultdict(Decimal)
    passed: Beyond = {(_ZERO, _ZERO): 1}
    for (end, price), (_, next_price) in pairwise(ends):
        if end is None:
            raise BadUrdb("A tier with no upper limit is followed by another, so where it ends is not known.")
        passed = _both(passed, end)
        for edge, times in passed.items():
            changes[edge] += (next_price - price) * times
    steps: list[Step] = []
    price, others = ends[0][1], []
    for (kwh, per_kw), change in sorted(changes.items()):
        if change and per_kw:
            words = (
                f"change in price over {f'{count(kwh)} kWh and ' if kwh else ''}{count(per_kw)} kWh per kW"
            )
            others.append(Block(change, words, per_kw, None, BlockUnit.KW, rounded(kwh / per_kw) or None))
        elif change:
            steps.append((kwh, price))
            price += change
    return ladder([*steps, (None, price)], "kWh") + others


def _ends(tiers: Tiers) -> Iterator[tuple[Beyond | None, Decimal]]:
    """The energy past each tier's end. As in SAM, an unpriced tier per kW heads the kWh tiers inside it."""
    head: Tier | None = None
    for index, tier in enumerate(tiers):
        rest, is_per_kw = tiers[index + 1 :], unit_of(tier) == BlockUnit.KW
        own = _past(tier)
        has_steps = bool(rest) and unit_of(rest[0]) == BlockUnit.MONTH and (len(rest) > 1 or own is None)
        if is_per_kw and has_steps and not tier.rate:
            head = tier
            continue
        if head is None or is_per_kw or (outer := _past(head)) is None:
            yield own, tier.price
        else:
            yield _either(own, outer) if own else outer, tier.price
        if is_per_kw or own is None:
            head = None


def _past(tier: Tier) -> Beyond | None:
    if tier.max is None:
        return None
    return {(_ZERO, tier.max) if unit_of(tier) == BlockUnit.KW else (tier.max, _ZERO): 1}


def _both(one: Beyond, other: Beyond) -> Beyond:
    total: Beyond = defaultdict(int)
    for (a, a_times), (b, b_times) in product(one.items(), other.items()):
        total[max(a[0], b[0]), max(a[1], b[1])] += a_times * b_times
    return total


def _either(one: Beyond, other: Beyond) -> Beyond:
    both = _both(one, other)
    return {edge: one.get(edge, 0) + other.get(edge, 0) - both.get(edge, 0) for edge in one | other | both}
