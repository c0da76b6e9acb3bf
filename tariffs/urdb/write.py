"""A rate as a tariff in version 8 of OpenEI's API."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal

from tariffs.terms.book import Book, named
from tariffs.terms.charges import BlockUnit, Per, Stage
from tariffs.terms.describe import date_words, listing
from tariffs.terms.inputs import Measure
from tariffs.terms.schedules import CustomerClass, ProgramKind, Rate
from tariffs.urdb.energy import SETTLEMENT_MONTH
from tariffs.urdb.fold import STAGES, Ordinary, Part, left_out
from tariffs.urdb.grids import Grids, Json, number
from tariffs.urdb.write_demand import DAYS_A_MONTH, demand_fields, with_floors

_MINIMUMS = (Stage.DEMAND_MINIMUM, Stage.MINIMUM, Stage.YEARLY_MINIMUM)
_TIMED = (Per.MONTH, Per.DAY)
_DEMANDS = (Per.KW, Per.KW_DAY)
_SECTORS = {CustomerClass.RESIDENTIAL: "Residential", CustomerClass.LIGHTING: "Lighting"}
_LIMITS = {Measure.PEAK_KW: "peakkwcapacity", Measure.MONTHLY_KWH: "peakkwhusage"}
_RULES = {ProgramKind.NET_METERING: "Net Metering", ProgramKind.NET_BILLING: "Net Billing Instantaneous"}
# URDB stamps a date at midnight on the Pacific coast.
_STAMP = time(8, tzinfo=UTC)


@dataclass(frozen=True)
class Exported:
    tariff: Json  # ready for `json.dumps`
    notes: list[str]  # what URDB cannot say


def write_urdb(book: Book, rate: Rate, day: date) -> Exported:
    """At the prices of `day`, for an account that gives each question's default answer."""
    notes: list[str] = []
    billed = rate
    while billed.merged_into and billed.has_ended(day):
        billed = book.rate(billed.merged_into)
        notes.append(f"Rate {rate.code} has ended, so these are the prices of rate {billed.code}.")
    account, grids = Ordinary(book, billed, day, notes), Grids(book, notes)
    parts = list(with_floors(book, list(_sayable(account.parts(), notes)), notes))
    plain = [part for part in parts if part.charge.stage not in _MINIMUMS]
    energy = list(_of_one_unit([part for part in plain if part.charge.per == Per.KWH], notes))
    rule, sold = _exports(account)
    tariff = _heading(book, rate, billed, day, notes) | _limits(book, rate, notes)
    tariff |= _fixed(book, [part for part in plain if part.charge.per in _TIMED], notes)
    tariff |= _minimum(parts, notes)
    if energy:
        structure, (weekday, weekend) = grids.periods([*energy, *sold], energy=True)
        tariff |= {"energyratestructure": structure, "energyweekdayschedule": weekday}
        tariff |= {"energyweekendschedule": weekend} | ({"dgrules": rule} if rule else {})
    sized = [part for part in energy if part.charge.block_per == BlockUnit.KW]
    tariff |= demand_fields(grids, [part for part in plain if part.charge.per in _DEMANDS], sized)
    if not any(part.price for part in parts):
        notes.append("None of this rate's prices can be given in URDB, so the tariff cannot be priced.")
    return Exported(tariff, list(dict.fromkeys(notes)))


def _stamp(day: date) -> int:
    return int(datetime.combine(day, _STAMP).timestamp())


def _heading(book: Book, rate: Rate, billed: Rate, day: date, notes: list[str]) -> Json:
    start = billed.version_on(day).effective
    if start > day:
        notes.append(f"No earlier price is known, so that of {date_words(start)} is given.")
    heading: Json = {"label": rate.code, "name": rate.name, "utility": book.name, "country": "USA"}
    heading |= {"source": ", ".join(filter(None, (book.title, rate.source))), "startdate": _stamp(start)}
    if billed.ends:
        heading["enddate"] = _stamp(billed.ends - timedelta(days=1))
    if rate.summary:
        heading["description"] = rate.summary
    if rate.classes:
        heading["sector"] = sector = _SECTORS.get(rate.classes[0], "Commercial")
        if rate.classes != (sector.lower(),):
            notes.append(f"It is for {listing(rate.classes)} accounts; its sector in URDB is {sector}.")
    return heading


def _limits(book: Book, rate: Rate, notes: list[str]) -> Json:
    limits: Json = {}
    for condition in (named(book.conditions, name) for name in rate.conditions):
        if condition.measure in _LIMITS and not condition.opposite:
            bounds = {
                "min": condition.at_least or condition.above,
                "max": condition.at_most or condition.below,
            }
            limits |= {_LIMITS[condition.measure] + end: number(at) for end, at in bounds.items() if at}
        elif condition.fact == "phases" and condition.one_of in (("1",), ("3",)) and not condition.opposite:
            limits["phasewiring"] = "Single Phase" if condition.one_of == ("1",) else "3-Phase"
        else:
            notes.append(f"The requirement “{condition.name}” is left out.")
    if rate.closed:
        notes.append("URDB cannot say that the rate is closed to anyone not already on it.")
    if rate.minimum_stay_months:
        notes.append(f"The minimum stay of {rate.minimum_stay_months} months is left out.")
    return limits


def _sayable(parts: Sequence[Part], notes: list[str]) -> Iterator[Part]:
    for part in parts:
        charge = part.charge
        if charge.event:
            notes.append(left_out(charge, "URDB has no events that a utility calls"))
        elif charge.per not in (*_TIMED, *_DEMANDS, Per.KWH):
            notes.append(left_out(charge, "URDB has no charge of its kind"))
        elif charge.stage in _MINIMUMS and (
            charge.stage == Stage.DEMAND_MINIMUM or charge.per not in _TIMED or charge.season
        ):
            notes.append(left_out(charge, "URDB's minimum is one amount for the whole bill"))
        else:
            if charge.cap_per_kwh is not None:
                notes.append(f"The cap on “{charge.label}” is left out.")
            if charge.floor_fact:
                notes.append(f"The least kWh that a contract sets for “{charge.label}” is left out.")
            if charge.window and charge.has_block and not charge.block_of_all_hours:
                notes.append(f"In URDB the block of “{charge.label}” fills with the energy of all hours.")
            yield part


def _of_one_unit(parts: Sequence[Part], notes: list[str]) -> Iterator[Part]:
    unit = next((part.charge.block_per for part in parts if part.charge.has_block), None)
    for part in parts:
        if part.charge.has_block and part.charge.block_per != unit:
            notes.append(left_out(part.charge, "its block is not in the unit of the rate's other blocks"))
        else:
            yield part


def _a_month(part: Part) -> Decimal:
    return part.price * DAYS_A_MONTH if part.charge.per == Per.DAY else part.price


def _fixed(book: Book, parts: Sequence[Part], notes: list[str]) -> Json:
    if not parts:
        return {}
    if all(part.charge.per == Per.DAY and not part.charge.season for part in parts):
        amount = sum((part.price for part in parts), Decimal(0))
        return {"fixedchargefirstmeter": number(amount), "fixedchargeunits": "$/day"}
    amount = Decimal(0)
    for part in parts:
        months = len(named(book.seasons, part.charge.season).months) if part.charge.season else 12
        amount += _a_month(part) * months / 12
        if months < 12 or part.charge.per == Per.DAY:
            notes.append(
                f"“{part.charge.label}” is spread evenly over the months: URDB has one fixed charge."
            )
    return {"fixedchargefirstmeter": number(amount), "fixedchargeunits": "$/month"}


def _minimum(parts: Sequence[Part], notes: list[str]) -> Json:
    """Charges of one label are one minimum. URDB takes one: a bill's before a year's, then the highest."""
    minimums: dict[tuple[Stage, str], list[Part]] = {}
    for part in parts:
        if part.charge.stage in _MINIMUMS and part.price > 0:
            minimums.setdefault((part.charge.stage, part.charge.label), []).append(part)
    if not minimums:
        return {}
    stage, label = max(minimums, key=lambda key: (key[0] == Stage.MINIMUM, sum(map(_a_month, minimums[key]))))
    notes += [f"“{other}” is left out: URDB has one minimum." for its, other in minimums if its != stage]
    after = STAGES[STAGES.index(Stage.ADJUSTMENT) :]
    if later := [f"“{part.charge.label}”" for part in parts if part.charge.stage in after and part.price]:
        notes.append(
            f"In URDB the minimum counts {listing(dict.fromkeys(later))}, which the book adds on top."
        )
    chosen = minimums[stage, label]
    amount, unit = sum(map(_a_month, chosen), Decimal(0)), "$/month"
    if stage == Stage.YEARLY_MINIMUM:
        amount, unit = amount * 12, "$/year"
    elif all(part.charge.per == Per.DAY for part in chosen):
        amount, unit = amount / DAYS_A_MONTH, "$/day"
    return {"mincharge": number(amount), "minchargeunits": unit}


def _exports(account: Ordinary) -> tuple[str | None, list[Part]]:
    """The rule for solar and its sell prices. URDB has room for no other program."""
    notes, code = account.notes, account.rate.code
    offered = [
        p for p in account.book.programs if code in (p.rates or [code]) and not p.has_ended(account.day)
    ]
    solar = min(
        (p for p in offered if p.for_own_panels), key=lambda p: (p.closed, p.code != p.kind), default=None
    )
    if others := [f"“{program.name}”" for program in offered if program is not solar]:
        notes.append(f"Programs that a member may join are left out: {listing(others)}.")
    if solar is None:
        notes.append("It goes with no solar program. URDB cannot say so, and readers assume net metering.")
        return None, []
    if solar.kind == ProgramKind.NET_METERING and solar.settlement_month != SETTLEMENT_MONTH:
        notes.append(f"When “{solar.name}” settles its bank is left out; readers assume December.")
    if solar.conditions or solar.max_kw or solar.max_percent_of_use or solar.interconnection_fee:
        notes.append(f"The limits and fees of “{solar.name}” are left out.")
    sold = []
    for part in account.parts_of(solar):
        if part.charge.per in (Per.KWH_RECEIVED, Per.KWH_BANKED) and not part.charge.has_block:
            sold.append(part)
        else:
            notes.append(left_out(part.charge, "URDB gives solar only a sell price"))
    return _RULES[solar.kind], sold
