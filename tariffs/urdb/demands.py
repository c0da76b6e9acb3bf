"""A tariff's three kinds of demand charge, and its ratchet."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from tariffs.terms.base import plain
from tariffs.terms.charges import Charge, Demand, Per
from tariffs.urdb.files import BadUrdb
from tariffs.urdb.periods import Timetable, timetable
from tariffs.urdb.shelf import Shelf
from tariffs.urdb.tariff import Tariff, Tiers, rounded
from tariffs.urdb.tiers import Block, Step, count, ladder

KW_PER_HP = Decimal("0.746")

_MINUTES = (5, 10, 15, 20, 30, 60)
_USUAL_MINUTES = 15


class Demands:
    def __init__(self, tariff: Tariff, shelf: Shelf, notes: list[str]) -> None:
        self.tariff, self.shelf, self.notes = tariff, shelf, notes

    def charges(self) -> Iterator[Charge]:
        tariff = self.tariff
        months = tuple((period,) * 24 for period in tariff.flatdemandmonths or ()) or None
        table = timetable("flat demand", tariff.flatdemandstructure, months, months)
        flat = list(self._charges(table, "demand", tariff.flatdemandunit, ratchet=True))
        yield from flat
        days = tariff.demandweekdayschedule, tariff.demandweekendschedule
        table = timetable("demand", tariff.demandratestructure, *days)
        noun = "time-of-use demand" if flat else "demand"
        yield from self._charges(table, noun, tariff.demandrateunit, ratchet=not flat)
        days = tariff.coincidentschedule, tariff.coincidentschedule
        table = timetable("coincident demand", tariff.coincidentratestructure, *days)
        yield from self._charges(table, "coincident demand", tariff.coincidentrateunit, coincident=True)

    def sizing_blocks(self, floor_kw: Decimal | None) -> str:
        """The demand that tiers in kWh per kW are counted against."""
        name = f"Demand, at least {count(round(floor_kw, 1))} kW" if floor_kw else "Demand"
        return self._keep(name, floor_kw=floor_kw, **self._ratchet())

    def _charges(
        self, table: Timetable, noun: str, unit: str, *, ratchet: bool = False, coincident: bool = False
    ) -> Iterator[Charge]:
        for stretch in table.stretches:
            if not any(tier.price for tier in stretch.tiers):
                continue
            role, name = stretch.role, "Coincident demand" if coincident else "Demand"
            name = f"{role} {name.lower()}" if role else name
            window = self.shelf.window(f"{name} hours", table.hours[role]) if role else None
            demand = self._keep(
                name, window=window, coincident=coincident, **(self._ratchet() if ratchet else {})
            )
            for block in self._blocks(stretch.tiers, unit):
                yield Charge(
                    label=", ".join(filter(None, (stretch.label(noun), block.words))),
                    per=Per.KW_DAY if unit.lower().endswith("daily") else Per.KW,
                    price=block.price,
                    demand=demand,
                    season=self.shelf.season(stretch.months),
                    above=block.above,
                    up_to=block.up_to,
                )

    def _blocks(self, tiers: Tiers, unit: str) -> list[Block]:
        steps: list[Step] = [(tier.max, tier.price) for tier in tiers]
        measure = unit.lower().removesuffix("daily").strip() or "kw"
        if other := next((t.unit for t in tiers if t.unit.lower() not in ("", measure, unit.lower())), None):
            raise BadUrdb(f"A demand tier is sized in “{other}”, but its charge is per {unit or 'kW'}.")
        if last := tiers[-1].max:
            self.notes.append(
                f"It gives no demand price above {count(last)} {unit or 'kW'}; none is charged."
            )
            steps.append((None, Decimal(0)))
        elif last == 0:
            self.notes.append("The limit of 0 on its last demand tier is taken as no limit.")
        if measure == "kva":
            self.notes.append(
                "Demand is priced per kVA, which is taken as kW. A poor power factor costs more."
            )
        elif measure == "hp":
            self.notes.append(f"Demand is priced per horsepower, taken as {KW_PER_HP} kW of metered demand.")
            steps = [(end and rounded(end * KW_PER_HP), rounded(price / KW_PER_HP)) for end, price in steps]
        elif measure != "kw":
            raise BadUrdb(f"Its demand is priced per “{unit}”. Only kW, kVA and hp can be priced.")
        return ladder(steps, "kW")

    def _keep(self, name: str, **terms: Any) -> str:
        given = self.tariff.demandwindow or Decimal(_USUAL_MINUTES)
        minutes = min(_MINUTES, key=lambda allowed: abs(allowed - given))
        if minutes != given:
            self.notes.append(f"Demand is measured over {minutes} minutes, not its {plain(given)}.")
        name += f" over {minutes} minutes" if minutes != _USUAL_MINUTES else ""
        name += f", {plain(terms['ratchet_percent'])}% ratchet" if "ratchet_percent" in terms else ""
        return self.shelf.keep(Demand.model_validate({"name": name, "minutes": minutes} | terms))

    def _ratchet(self) -> dict[str, Any]:
        """A look-back names either a number of months, or the months of the year whose peaks count."""
        tariff = self.tariff
        if share := tariff.lookbackpercent:
            months = [month for month, counts in enumerate(tariff.lookbackmonths or (), 1) if counts]
        else:
            shares = {m: share for m, share in enumerate(tariff.demandratchetpercentage or (), 1) if share}
            if len(set(shares.values())) > 1:
                self.notes.append("Its ratchet, whose percentage changes from month to month, is left out.")
            if len(set(shares.values())) != 1:
                return {}
            share, months = max(shares.values()), list(shares)
        return {
            # It should be a fraction, but no ratchet is above 100%.
            "ratchet_percent": Decimal(plain(share * 100 if share <= 1 else share)),
            "ratchet_periods": tariff.lookbackrange or 11,
            "ratchet_season": self.shelf.season(months) if months else None,
        }
