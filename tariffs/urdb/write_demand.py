"""A rate's demand charges as URDB's fields."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from tariffs.terms.base import plain
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Demand, Per, RatchetBasis
from tariffs.urdb.fold import Part, left_out
from tariffs.urdb.grids import Grids, Json, number

DAYS_A_MONTH = Decimal(365) / 12


def demand_of(book: Book, part: Part) -> Demand:
    return named(book.demands, part.charge.demand or "")


def with_floors(book: Book, parts: Sequence[Part], notes: list[str]) -> Iterator[Part]:
    """A least billing demand is a fixed charge for that many kW, and a price for the rest."""
    for part in parts:
        charge = part.charge
        floor_kw = demand_of(book, part).floor_kw if charge.demand else None
        if floor_kw and (charge.per == Per.KWH or charge.has_block or charge.season):
            notes.append(f"The least demand of {plain(floor_kw)} kW in “{charge.label}” is left out.")
        elif floor_kw and not demand_of(book, part).less:
            notes.append(f"The first {plain(floor_kw)} kW of “{charge.label}” are in the fixed charge.")
            per = Per.MONTH if charge.per == Per.KW else Per.DAY
            yield Part(charge.model_copy(update={"per": per, "demand": None}), part.price * floor_kw)
            part = replace(part, charge=charge.model_copy(update={"above": floor_kw}))
        yield part


def demand_fields(grids: Grids, parts: Sequence[Part], sized: Sequence[Part]) -> Json:
    """`sized` are the energy blocks that are counted per kW."""
    book, notes = grids.book, grids.notes
    flat: list[Part] = []
    timed: list[Part] = []
    coincident: list[Part] = []
    for part in parts:
        demand = demand_of(book, part)
        kind = coincident if demand.coincident else timed if demand.window else flat
        if demand.less:
            notes.append(left_out(part.charge, "URDB cannot take one demand from another"))
        elif any(_overlap(grids, part, other) for other in kind):
            notes.append(left_out(part.charge, "its hours overlap another demand's, and URDB's cannot"))
        elif part.price:
            kind.append(part)
    fields: Json = {}
    if flat:
        unit, (structure, grid) = _laid(grids, flat)
        months = [hours[0] for hours in grid[0]]
        fields |= {"flatdemandunit": unit, "flatdemandstructure": structure, "flatdemandmonths": months}
    if timed:
        unit, (structure, grid) = _laid(grids, timed)
        fields |= {"demandrateunit": unit, "demandratestructure": structure}
        fields |= {"demandweekdayschedule": grid[0], "demandweekendschedule": grid[1]}
    if coincident:
        unit, (structure, grid) = _laid(grids, coincident)
        fields |= {"coincidentrateunit": unit, "coincidentratestructure": structure}
        fields |= {"coincidentschedule": grid[0]}
        notes.append("The recorded hours of the system peak are left out: URDB has no dated events.")
        if grid[0] != grid[1]:
            notes.append(
                "URDB gives a coincident demand the same hours every day, so it has its weekday hours."
            )
    every = [demand_of(book, part) for part in (*flat, *timed, *sized, *coincident)]
    ratcheted = [demand_of(book, part) for part in (*(flat or timed), *sized)]
    return fields | _measuring(book, every, ratcheted, notes) if every else fields


def _overlap(grids: Grids, one: Part, other: Part) -> bool:
    mine, theirs = grids.cover(one.charge), grids.cover(other.charge)
    return bool(((mine & theirs).any(axis=(0, 2)) & (mine != theirs).any(axis=(0, 2))).any())


def _laid(grids: Grids, parts: list[Part]) -> tuple[str, tuple[list[list[Json]], list[list[list[int]]]]]:
    daily = [part for part in parts if part.charge.per == Per.KW_DAY]
    if len(daily) == len(parts):
        return "kW daily", grids.periods(parts)
    grids.notes += [
        f"“{part.charge.label}” is by the day, and is given for an average month." for part in daily
    ]
    monthly = [
        Part(p.charge, p.rate * DAYS_A_MONTH, p.adj * DAYS_A_MONTH) if p in daily else p for p in parts
    ]
    return "kW", grids.periods(monthly)


def _ratchet(demand: Demand | None) -> tuple[Decimal, int, str | None] | None:
    if demand is None or not demand.ratchet_percent:
        return None
    return demand.ratchet_percent, demand.ratchet_periods, demand.ratchet_season


def _measuring(book: Book, every: list[Demand], ratcheted: list[Demand], notes: list[str]) -> Json:
    """URDB has one demand window and one ratchet, which goes with the flat demand if there is one."""
    minutes, ratchet = every[0].minutes, _ratchet(next(iter(ratcheted), None))
    for demand in every:
        name = f"“{demand.name}”"
        if demand.minutes != minutes:
            notes.append(
                f"{name} is measured over {minutes} minutes, not {demand.minutes}: URDB has one length."
            )
        if _ratchet(demand) != (ratchet if demand in ratcheted else None):
            notes.append(f"{name} does not keep its own look-back: URDB has one ratchet for a tariff.")
        elif _ratchet(demand) and demand.ratchet_basis != RatchetBasis.OWN_PEAK:
            notes.append(f"The ratchet of {name} looks back at its own peaks: URDB has no other kind.")
        if demand.power_factor:
            notes.append(f"The correction of {name} for a poor power factor is left out.")
        if demand.floor_fact:
            notes.append(f"The least kW that a contract sets for {name} is left out.")
    fields: Json = {"demandwindow": minutes}
    if ratchet:
        percent, periods, season = ratchet
        months = named(book.seasons, season).months if season else ()
        fields |= {
            "lookbackpercent": number(percent / 100),
            "lookbackrange": 0 if season and periods == 11 else periods,
            "lookbackmonths": [month in months for month in range(1, 13)],
        }
    return fields
