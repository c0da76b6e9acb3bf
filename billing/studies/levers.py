"""The prices that a study can solve for: one charge, or all of a kind by one percentage."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal

from billing.studies.books import SECTIONS, NewPrice, Side, billed_rate
from billing.studies.tally import AFTER, PASSED_ON, UNIT_STEPS, Entry, Tally
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.describe import price_words
from tariffs.terms.schedules import CustomerClass, Rate, Schedule

_FIXED, _DEMAND = (Per.MONTH, Per.DAY), (Per.KW, Per.KW_DAY)
_KINDS = {
    "all": ("All fixed, energy and demand charges", (*_FIXED, Per.KWH, *_DEMAND)),
    "fixed": ("All fixed charges", _FIXED),
    "energy": ("All energy charges", (Per.KWH,)),
    "demand": ("All demand charges", _DEMAND),
}
_PLACES = {Per.MONTH: 2, Per.KW: 2, Per.GREEN_BLOCK: 2, Per.DAY: 4, Per.KW_DAY: 4, Per.DOLLAR: 4}
_PLACES_PER_KWH = 5
_PERCENT_STEP = Decimal("0.001")
_MOST_PERCENT, _MOST_PRICE = Decimal(1000), Decimal(10**6)


@dataclass(frozen=True)
class Target:
    section: str
    code: str
    place: int
    charge: Charge
    slope_cents: Decimal = Decimal(0)  # revenue for each dollar of its price, were bills linear in it

    @property
    def price(self) -> Decimal:
        return self.charge.price or Decimal(0)

    @property
    def step(self) -> Decimal:
        """As finely as the book prints it, or as such prices usually are."""
        places = _PLACES.get(self.charge.per, _PLACES_PER_KWH)
        return Decimal(1).scaleb(min(-places, int(self.price.as_tuple().exponent)))


@dataclass(frozen=True)
class Lever:
    """Its setting is the price itself, or for a kind of charge, the percentage by which each changes."""

    key: str
    words: str
    group: str
    targets: tuple[Target, ...]
    is_percent: bool

    @property
    def slope_cents(self) -> Decimal:
        """For each unit of the setting."""
        slopes = (one.slope_cents * (one.price / 100 if self.is_percent else 1) for one in self.targets)
        return sum(slopes, Decimal(0))

    @property
    def step_cents(self) -> Decimal:
        """The revenue in the last printed digit of every price."""
        return sum((target.slope_cents * target.step for target in self.targets), Decimal(0))

    @property
    def start(self) -> Decimal:
        return Decimal(0) if self.is_percent else self.targets[0].price

    @property
    def step(self) -> Decimal:
        return _PERCENT_STEP if self.is_percent else self.targets[0].step

    @property
    def limits(self) -> tuple[Decimal, Decimal]:
        """A charge never becomes a credit, nor a credit a charge."""
        if self.is_percent:
            return Decimal(-100), _MOST_PERCENT
        most = Decimal(1) if self.targets[0].charge.per == Per.DOLLAR else _MOST_PRICE
        return (-most, Decimal(0)) if self.start < 0 else (Decimal(0), most)

    def prices(self, setting: Decimal) -> tuple[NewPrice, ...]:
        def at(target: Target) -> str:
            price = target.price * (100 + setting) / 100 if self.is_percent else setting
            return f"{price.quantize(target.step, ROUND_HALF_UP):f}"

        return tuple(
            NewPrice(target.section, target.code, target.place, at(target)) for target in self.targets
        )


def levers_for(side: Side, tally: Tally) -> dict[str, Lever]:
    """Only prices that some meter in the study is billed."""
    billed = [(entry, billed_rate(side, entry.rate).code) for entry in tally.cents if entry.side == AFTER]
    targets, levers = [], []
    for section, schedule in ((s, schedule) for s in SECTIONS for schedule in getattr(side.book, s)):
        for target in _targets(section, schedule, side):
            steps = sum(tally.steps[entry] for entry, code in billed if _is_of(entry, code, schedule, target))
            targets.append(target := replace(target, slope_cents=Decimal(100 * steps) / UNIT_STEPS))
            words = f"{schedule.code}: {target.charge.label}, {price_words(side.book, target.charge)}"
            levers.append(
                Lever(f"{section}:{schedule.code}:{target.place}", words, "One price", (target,), False)
            )
    # A class's other rates move with those in use, so that the choice between them stays as it was.
    classes = {CustomerClass(entry.customer_class) for entry, _ in billed}
    codes = {code for _, code in billed} | {r.code for c in classes for r in side.book.rates_for(c, side.day)}
    on_rates = (target for target in targets if target.section == "rates" and target.code in codes)
    base = [target for target in on_rates if target.charge.stage == Stage.BASE and target.price]
    kinds = [
        Lever(key, words, "By one percentage", tuple(t for t in base if t.charge.per in units), True)
        for key, (words, units) in _KINDS.items()
    ]
    return {lever.key: lever for lever in (*kinds, *levers) if lever.slope_cents > 0}


def _targets(section: str, schedule: Schedule, side: Side) -> Iterator[Target]:
    is_merged = isinstance(schedule, Rate) and schedule.merged_into and schedule.has_ended(side.day)
    if schedule.versions and not is_merged:
        for place, charge in enumerate(schedule.version_on(side.day).charges):
            if charge.price is not None and charge.stage not in PASSED_ON:
                yield Target(section, schedule.code, place, charge)


def _is_of(entry: Entry, billed_code: str, schedule: Schedule, target: Target) -> bool:
    if isinstance(schedule, Rate) and schedule.code != billed_code:
        return False
    return entry.label == target.charge.label and bool(entry.price) and Decimal(entry.price) == target.price
