"""A tariff's prices for energy, bought and sold."""

from collections.abc import Iterator
from decimal import Decimal

from tariffs.terms.charges import BlockUnit, Charge, Per, Stage
from tariffs.terms.describe import months_words
from tariffs.terms.schedules import ProgramKind
from tariffs.urdb.demands import Demands
from tariffs.urdb.periods import Stretch, timetable
from tariffs.urdb.shelf import Shelf
from tariffs.urdb.tariff import Tariff
from tariffs.urdb.tiers import count, energy_blocks, is_mixed

SETTLEMENT_MONTH = 12

_BOUGHT_RULES = {
    "net billing instantaneous": "",
    "net billing hourly": "It nets solar by the hour; here energy in and out is priced as metered.",
    "buy all sell all": "It buys all that the panels make; here only metered exports are bought.",
}


class Energy:
    def __init__(self, tariff: Tariff, shelf: Shelf, notes: list[str]) -> None:
        self.tariff, self.shelf, self.notes = tariff, shelf, notes
        days = tariff.energyweekdayschedule, tariff.energyweekendschedule
        self.table = timetable("energy", tariff.energyratestructure, *days)

    def _window(self, stretch: Stretch) -> str | None:
        return self.shelf.window(stretch.role, self.table.hours[stretch.role]) if stretch.role else None

    def charges(self, demands: Demands) -> Iterator[Charge]:
        for stretch in self.table.stretches:
            blocks, last = energy_blocks(stretch.tiers), stretch.tiers[-1]
            if last.max:
                limit = f"{count(last.max)} {last.unit or 'kWh'}"
                self.notes.append(f"It gives no energy price above {limit}; the last tier's price is used.")
            if is_mixed(stretch.tiers):
                self.notes.append("Its tiers mix kWh with kWh per kW. Check their order against the tariff.")
            for block in blocks:
                yield Charge(
                    label=", ".join(filter(None, (stretch.label("energy"), block.words))),
                    per=Per.KWH,
                    price=block.price,
                    window=self._window(stretch),
                    season=self.shelf.season(stretch.months),
                    above=block.above,
                    up_to=block.up_to,
                    block_per=block.per,
                    # As in SAM, tiers fill with the month's whole use, and each period takes its share.
                    block_of_all_hours=bool(stretch.role and block.words),
                    demand=demands.sizing_blocks(block.floor_kw) if block.per == BlockUnit.KW else None,
                )
        yield from self._fuel_adjustments()

    def _fuel_adjustments(self) -> Iterator[Charge]:
        months_of: dict[Decimal, list[int]] = {}
        for month, price in enumerate(self.tariff.fueladjustmentsmonthly or (), 1):
            if price:
                months_of.setdefault(price, []).append(month)
        for price, months in months_of.items():
            label, season = f"Fuel adjustment, {months_words(months)}", self.shelf.season(months)
            yield Charge(label=label, per=Per.KWH, price=price, season=season, stage=Stage.ADJUSTMENT)

    def exports(self, notes: list[str]) -> tuple[ProgramKind | None, list[Charge]]:
        """How energy sent to the grid is credited. `notes` gets what matters only to those who send some."""
        tariff, rule = self.tariff, self.tariff.dgrules.lower()
        if not rule and tariff.usenetmetering is False:
            rule = "net billing instantaneous"
        if rule in _BOUGHT_RULES:
            charges = list(self._credits(Per.KWH_RECEIVED, notes))
            notes += filter(None, [_BOUGHT_RULES[rule]])
            notes += [] if charges else ["It gives no sell price, so energy sent to the grid earns nothing."]
            return ProgramKind.NET_BILLING, charges
        if rule not in ("", "net metering"):
            notes.append(f"Its rule for solar, “{tariff.dgrules}”, is not known, so exports earn nothing.")
            return None, []
        if not rule and not tariff.usenetmetering:
            notes.append("It does not say how solar is credited, so net metering is assumed.")
        charges = list(self._credits(Per.KWH_BANKED, notes))
        fate = "paid out at its sell price" if charges else "lost, as it gives no sell price"
        notes.append(f"Spare kWh are carried from bill to bill. What is left in December is {fate}.")
        return ProgramKind.NET_METERING, charges

    def _credits(self, per: Per, notes: list[str]) -> Iterator[Charge]:
        is_payout = per == Per.KWH_BANKED
        # As in SAM, a minimum bill holds against net billing's credits, but not against a separate sale.
        is_apart = is_payout or self.tariff.dgrules.lower() == "buy all sell all"
        for stretch in self.table.stretches:
            sell = stretch.tiers[0].sell
            if is_payout and SETTLEMENT_MONTH not in stretch.months:
                continue
            if any((tier.sell or 0) != (sell or 0) for tier in stretch.tiers):
                notes.append("Its sell price changes from tier to tier; the first tier's is used.")
            if sell:
                yield Charge(
                    label="Payout of spare kWh" if is_payout else stretch.label("energy sent to the grid"),
                    per=per,
                    price=-sell,
                    window=self._window(stretch),
                    season=None if is_payout else self.shelf.season(stretch.months),
                    stage=Stage.CREDIT if is_apart else Stage.BASE,
                )
