"""The bills before and after a what-if, line by line, and its cost on every rate."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from billing.compare import RateResult
from billing.engine import Line
from billing.explore.trial import Trial
from billing.templatetags.figures import working
from tariffs.terms.charges import Stage

_ORDER = list(Stage)


@dataclass
class Side:
    amount: Decimal = Decimal(0)
    lines: list[Line] = field(default_factory=list)

    @property
    def working(self) -> str:
        """Lines at one price add up to one; others are too many to show."""
        if len({(line.unit, line.price) for line in self.lines}) != 1 or self.lines[0].unit == "bill":
            return ""
        return working(
            self.lines[0]._replace(quantity=sum((line.quantity for line in self.lines), Decimal(0)))
        )


@dataclass(frozen=True)
class Pair:
    label: str
    before: Side
    after: Side

    @property
    def change(self) -> Decimal:
        return self.after.amount - self.before.amount


@dataclass(frozen=True)
class PairedBill:
    total: Pair
    lines: list[Pair]


def paired(name: str, before: Iterable[Line], after: Iterable[Line]) -> PairedBill:
    pairs: dict[tuple[Stage, str], Pair] = {}
    total = Pair(name, Side(), Side())
    for which, lines in (("before", before), ("after", after)):
        for line in lines:
            side = getattr(
                pairs.setdefault((line.stage, line.label), Pair(line.label, Side(), Side())), which
            )
            side.lines.append(line)
            side.amount += line.amount
            getattr(total, which).amount += line.amount
    return PairedBill(total, [pairs[key] for key in sorted(pairs, key=lambda key: _ORDER.index(key[0]))])


def whole_span(trial: Trial) -> PairedBill:
    sides = (trial.before.result, trial.result)
    return paired("Total", *([line for bill in side.bills for line in bill.lines] for side in sides))


def each_bill(trial: Trial) -> list[PairedBill]:
    bills = zip(trial.names, trial.before.result.bills, trial.result.bills, strict=True)
    return [paired(name + " (part)" * old.partial, old.lines, new.lines) for name, old, new in bills]


@dataclass(frozen=True)
class RateRow:
    result: RateResult
    link: str
    is_shown: bool
    change: Decimal | None  # against today's bills; None while a battery has yet to be planned for it
