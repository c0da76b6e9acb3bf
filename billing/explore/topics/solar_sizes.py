"""Savings against the size of a solar system, and the best size that the utility allows."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from billing.compare.gains import payback
from billing.compare.sizes import largest_kw
from billing.explore import drawing
from billing.explore.overlay import Overlay
from billing.explore.report import Section, Table
from billing.explore.topics.equipment import years_words
from billing.explore.trial import Trial
from billing.templatetags.figures import quantity, whole_dollars
from billing.whatif.investment import CashFlow, Investment
from billing.whatif.solar import yearly_kwh
from tariffs.terms.schedules import Program

TENTH = Decimal("0.1")
_STEPS = 8
_REFINEMENTS = 3
_BEYOND_USE = Decimal("1.5")  # how far the chart goes where no limit stops it
_LARGEST_KW = Decimal(10_000)


@dataclass(frozen=True)
class Size:
    kw: Decimal
    saving: Decimal  # a year
    flow: CashFlow


def largest(program: Program, trial: Trial) -> Decimal | None:
    scenario, before = trial.after.scenario, trial.before.every
    assert scenario.changes.solar
    assert scenario.programs
    most = largest_kw(
        program,
        scenario.programs[program.code],
        scenario.changes.solar,
        before.customer_class,
        before.rate(trial.result.code).quote.usage,
        trial.calendar,
        before.inputs.weather,
    )
    return None if most is None else Decimal(f"{most:.1f}")


def sizes_of(
    trial: Trial, program: Program, chosen: Decimal, sized: Callable[[Decimal], Overlay]
) -> list[Size]:
    """Even steps, the size that just covers the year's use, and then halves on each side of the best."""
    found: dict[Decimal, Size | None] = {}

    def add(*sizes: Decimal) -> list[Size]:
        for kw in {size.quantize(TENTH) for size in sizes} - found.keys() - {0}:
            overlay = sized(kw)
            comparison = trial.variant(overlay)
            saving = trial.total_without - comparison.rates[0].total
            flow = payback(comparison, "solar", Investment.model_validate(overlay["costs"]["solar"]), saving)
            found[kw] = Size(kw, trial.yearly(saving), flow) if flow and comparison.ranked else None
        return sorted(filter(None, found.values()), key=lambda size: size.kw)

    covers = _covering_kw(trial)
    least, most = program.min_kw or Decimal(0), largest(program, trial) or _LARGEST_KW
    top = min(max(covers * _BEYOND_USE, chosen, least * 2, Decimal(2)), most, _LARGEST_KW)
    sizes = add(chosen, min(covers, top), *(least + (top - least) * n / _STEPS for n in range(_STEPS + 1)))
    for _ in range(_REFINEMENTS):
        if (best := best_of(sizes)) is None:
            break
        at = sizes.index(best)
        sizes = add(*((best.kw + near.kw) / 2 for near in sizes[max(at - 1, 0) : at + 2]))
    return sizes


def _covering_kw(trial: Trial) -> Decimal:
    solar, before = trial.after.scenario.changes.solar, trial.before.every.energy
    assert solar
    each_kw = yearly_kwh(solar.model_copy(update={"kw_dc": 1}), trial.subject.weather)
    return max(before.delivered_kwh - before.received_kwh, Decimal(0)) / Decimal(max(each_kw, 1))


def best_of(sizes: list[Size]) -> Size | None:
    """The one that gains most after interest; if none does, the one that gains most before it."""
    if worthwhile := [size for size in sizes if size.flow.present_value > 0]:
        return max(worthwhile, key=lambda size: size.flow.present_value)
    repaid = (size for size in sizes if size.flow.lifetime_gain > 0)
    return max(repaid, key=lambda size: size.flow.lifetime_gain, default=None)


def best_words(sizes: list[Size], years: int) -> str:
    if (best := best_of(sizes)) is None:
        return f"At this price, no size pays for itself in {years} years."
    words = f"The best size is about {quantity(best.kw)} kW: in {years} years it gains"
    if best.flow.present_value > 0:
        return f"{words} {whole_dollars(best.flow.present_value)} after interest."
    return (
        f"{words} {whole_dollars(best.flow.lifetime_gain)}, though at this price no size also covers "
        "interest."
    )


def section(trial: Trial, sizes: list[Size], chosen: Decimal) -> Section:
    best, mine = best_of(sizes), [size for size in sizes if size.kw == chosen.quantize(TENTH)]

    def points(some: list[Size]) -> tuple[list[float], list[Decimal]]:
        return [float(size.kw) for size in some], [size.saving for size in some]

    traces = [
        drawing.line("Saving a year", *points(sizes)),
        drawing.marks("Best size", *points([best] if best else []), drawing.AMBER, "star", 20),
        drawing.marks("Your choice", *points(mine), drawing.INK, "circle", 10),
    ]
    rows = [
        (
            f"{quantity(size.kw)} kW" + " (best)" * (size is best) + " (your choice)" * (size in mine),
            whole_dollars(size.saving),
            years_words(size.flow),
            whole_dollars(size.flow.lifetime_gain),
            whole_dollars(size.flow.present_value),
        )
        for size in sizes
    ]
    heads = ("Size", "Saving a year", "Payback", "Gain in its life", "After interest")
    words = (
        "Once panels make more than you use, each one more earns far less. The best size is the one that "
        "gains most over its life, after its cost. Only sizes that the utility allows are shown."
    )
    return Section(
        "Savings by size",
        [words, *trial.battery_note()],
        drawing.figure(traces, drawing.DOLLARS, x_title="Size of the system", ticksuffix=" kW"),
        Table("What each size saves", heads, rows, marked=sizes.index(best) if best else None),
    )
