"""The kinds of charge that an analyst knows, and the few fields that each needs."""

from dataclasses import dataclass, field

from tariffs.models import Charge
from tariffs.terms.charges import Per, Stage
from tariffs.terms.schedules import ProgramKind

MINIMUMS = (Stage.MINIMUM, Stage.DEMAND_MINIMUM, Stage.YEARLY_MINIMUM)
_METERED = (Per.KWH, Per.KW, Per.KW_DAY, Per.MONTH, Per.DAY)


@dataclass(frozen=True)
class Kind:
    title: str
    example: str
    units: tuple[Per, ...]  # the first is the usual one
    stage: Stage
    fields: tuple[str, ...]  # after its label
    folded: dict[str, tuple[str, ...]] = field(default_factory=dict)
    price_hint: str = "Negative for a credit."


_BLOCKS = ("above", "up_to")
_ENERGY_BLOCKS = (*_BLOCKS, "block_per", "demand", "block_of_all_hours")

KINDS = {
    "fixed": Kind(
        "A fixed charge",
        "A service or facilities charge by the month or the day, or a price for each lamp.",
        (Per.MONTH, Per.DAY),
        Stage.BASE,
        ("price", "per", "season"),
    ),
    "energy": Kind(
        "An energy price",
        "A price per kWh: at all hours, in a time-of-use window, in a season or in a block.",
        (Per.KWH,),
        Stage.BASE,
        ("price", "window", "season"),
        {"Blocks": _ENERGY_BLOCKS, "Limits": ("floor_fact", "replaced_by_green")},
        "In dollars: 8.5 cents is 0.085. Negative for a credit.",
    ),
    "demand": Kind(
        "A demand charge",
        "A price per kW of a billing demand.",
        (Per.KW, Per.KW_DAY),
        Stage.BASE,
        ("price", "per", "demand", "season"),
        {"Blocks and cap": (*_BLOCKS, "cap_per_kwh")},
    ),
    "minimum": Kind(
        "A minimum bill",
        "A fixed sum, or one for each kVA or kW. Of several, the highest applies.",
        (Per.MONTH, Per.DAY, Per.KW, Per.KW_DAY, Per.KWH),
        Stage.MINIMUM,
        ("price", "per", "demand", "times_fact"),
    ),
    "adjustment": Kind(
        "A cost adjustment",
        "A charge whose amount you enter month by month, as a dated value.",
        _METERED,
        Stage.ADJUSTMENT,
        ("value", "per"),
        {"Hours, season or demand": ("window", "season", "demand", "replaced_by_green")},
    ),
    "percentage": Kind(
        "A percentage of the bill",
        "A percentage rider, a discount, a franchise fee or a tax.",
        (Per.DOLLAR,),
        Stage.PERCENTAGE,
        ("price", "stage"),
        {"Only on part of the bill's dollars": _BLOCKS},
    ),
    "event": Kind(
        "An event price or rebate",
        "A critical-peak price, or a rebate for kWh saved, in the hours that you record.",
        (Per.KWH, Per.KWH_SAVED, Per.KWH_ADDED),
        Stage.BASE,
        ("price", "per", "event"),
        {"When events may be called, and the baseline": ("window", "events_a_year", "baseline")},
        "In dollars for each kWh. Negative for a rebate.",
    ),
    "generation": Kind(
        "A credit for a member's power",
        "A price for kWh sent to the grid, banked, or made by a solar garden share.",
        (Per.KWH_RECEIVED, Per.KWH_BANKED, Per.KWH_GARDEN),
        Stage.CREDIT,
        ("price", "per", "stage"),
        {"Hours, season or block": ("window", "season", *_BLOCKS)},
        "Negative, since the member is paid: 3 cents is -0.03.",
    ),
    "green": Kind(
        "A green power premium",
        "A price for each kWh, or each block, of renewable power that a member subscribes to.",
        (Per.KWH_GREEN, Per.GREEN_BLOCK),
        Stage.GREEN,
        ("price", "per", "option"),
    ),
}

# Any charge may have these.
FOLDED = {
    "A price that changes often": ("value", "credit", "price"),
    "Who pays it": ("when", "unless", "rates"),
    "Multiply it": ("times_fact", "times_value", "times_rest_of_fact", "times_rest_of_value"),
    "Its place on the bill": ("stage", "position", "source"),
}


_PAID_FOR: dict[str, Per] = {
    ProgramKind.NET_METERING: Per.KWH_BANKED,
    ProgramKind.COMMUNITY_SOLAR: Per.KWH_GARDEN,
}


def usual_unit(kind: Kind, program_kind: str) -> Per:
    unit = _PAID_FOR.get(program_kind)
    return unit if unit and unit in kind.units else kind.units[0]


def kind_of(charge: Charge) -> Kind:
    for name, fits in (
        ("event", charge.event),
        ("minimum", charge.stage in MINIMUMS),
        ("adjustment", charge.stage == Stage.ADJUSTMENT and charge.value_id),
    ):
        if fits and charge.per in KINDS[name].units:
            return KINDS[name]
    return next(kind for kind in KINDS.values() if charge.per in kind.units)
