"""One tariff as a rate, with all that could not be carried."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.describe import dollars, listing
from tariffs.terms.inputs import Condition, Fact, FactKind, Measure
from tariffs.terms.schedules import CustomerClass, ProgramKind, Rate, Version
from tariffs.urdb.demands import Demands
from tariffs.urdb.energy import Energy
from tariffs.urdb.files import BadUrdb
from tariffs.urdb.shelf import Shelf
from tariffs.urdb.tariff import Tariff, rounded, tidy
from tariffs.urdb.tiers import count

UNDATED = date(1970, 1, 1)
PHASES = Fact(
    name="phases", question="How many phases has your service?", kind=FactKind.CHOICE, choices=("1", "3")
)
SECTORS = {
    "Residential": CustomerClass.RESIDENTIAL,
    "Commercial": CustomerClass.COMMERCIAL,
    "Industrial": CustomerClass.COMMERCIAL,
    "Lighting": CustomerClass.LIGHTING,
}

_WIRINGS = {"single phase": ("1", "single-phase"), "3-phase": ("3", "three-phase")}
_PARTIAL_SERVICES = {
    "delivery": "It covers delivery only: the energy itself is billed by a supplier, on top.",
    "energy": "It covers energy only: delivery is billed on top.",
}


@dataclass(frozen=True)
class Draft:
    rate: Rate
    utility: str
    exports: ProgramKind | None
    export_charges: list[Charge]
    notes: list[str]
    export_notes: list[str]  # these matter only where a meter sends energy back


def code_for(label: str) -> str:
    return re.sub(r"[^A-Za-z0-9_.-]+", "-", label).strip("_.-")[:50] or "tariff"


def draft_rate(tariff: Tariff, code: str, shelf: Shelf) -> Draft:
    if tariff.country.upper() not in ("USA", "US"):
        raise BadUrdb(f"It is a tariff of “{tariff.country}”, and only prices in US dollars can be priced.")
    try:
        return _draft(tariff, code, shelf)
    except (ValidationError, ArithmeticError):
        raise BadUrdb("Its prices or tier limits are too large or too small for a bill.") from None


def _draft(tariff: Tariff, code: str, shelf: Shelf) -> Draft:
    notes: list[str] = []
    export_notes: list[str] = []
    energy, demands = Energy(tariff, shelf, notes), Demands(tariff, shelf, notes)
    charges = (
        *_fixed(tariff, notes),
        *energy.charges(demands),
        *demands.charges(),
        *_minimums(tariff, notes),
    )
    if not charges:
        raise BadUrdb("It has no prices: no energy, demand, fixed or minimum charge.")
    if not energy.table.stretches:
        notes.append("It gives no energy price, so none is charged.")
    start = tariff.startdate or UNDATED
    # URDB gives the last day with the tariff, and a book the first day without it.
    ends = tariff.enddate and tariff.enddate + timedelta(days=1)
    if ends and ends <= start:
        notes.append(f"Its end date, {tariff.enddate}, is before its start, and is left out.")
        ends = None
    sector = SECTORS.get(tariff.sector.title())
    rate = Rate(
        code=code,
        name=tidy(tariff.name, 200) or code,
        summary=tidy(tariff.description, 200),
        source=f"tariff {tidy(tariff.label, 60) or code}",
        classes=(sector,) if sector else (),
        conditions=tuple(map(shelf.keep, _conditions(tariff))),
        versions=(Version(effective=start, charges=charges),),
        ends=ends,
    )
    exports = energy.exports(export_notes)
    notes += _not_carried(tariff)
    return Draft(rate, tariff.utility, *exports, [*dict.fromkeys(notes)], [*dict.fromkeys(export_notes)])


def _period_of(what: str, unit: str, notes: list[str]) -> str:
    if not unit:
        notes.append(f"Its {what} has no unit, and is taken as dollars a month.")
    elif unit.lower() not in ("$/day", "$/month", "$/year"):
        raise BadUrdb(f"Its {what} is in “{unit}”. Only $/day, $/month and $/year can be priced.")
    return unit.lower().removeprefix("$/") or "month"


def _timed(label: str, amount: Decimal, period: str, stage: Stage) -> Charge:
    price = rounded(amount / 12) if period == "year" else amount
    return Charge(label=label, per=Per.DAY if period == "day" else Per.MONTH, price=price, stage=stage)


def _fixed(tariff: Tariff, notes: list[str]) -> Iterator[Charge]:
    if amount := tariff.fixedchargefirstmeter:
        period = _period_of("fixed charge", tariff.fixedchargeunits, notes)
        yield _timed("Fixed charge", amount, period, Stage.BASE)
    elif tariff.fixedmonthlycharge:
        yield _timed("Fixed charge", tariff.fixedmonthlycharge, "month", Stage.BASE)


def _minimums(tariff: Tariff, notes: list[str]) -> Iterator[Charge]:
    amounts = {"month": tariff.minmonthlycharge, "year": tariff.annualmincharge}
    if tariff.mincharge:
        amounts[_period_of("minimum charge", tariff.minchargeunits, notes)] = tariff.mincharge
    for period, amount in amounts.items():
        if amount and period == "year":
            yield _timed("Yearly minimum", amount, period, Stage.YEARLY_MINIMUM)
        elif amount:
            yield _timed(
                "Daily minimum" if period == "day" else "Minimum bill", amount, period, Stage.MINIMUM
            )


def _conditions(tariff: Tariff) -> Iterator[Condition]:
    for measure, noun, unit, least, most in (
        (Measure.PEAK_KW, "Demand", "kW", tariff.peakkwcapacitymin, tariff.peakkwcapacitymax),
        (Measure.MONTHLY_KWH, "Use", "kWh a month", tariff.peakkwhusagemin, tariff.peakkwhusagemax),
    ):
        if least:
            yield Condition(name=f"{noun} of at least {count(least)} {unit}", measure=measure, at_least=least)
        if most:
            yield Condition(name=f"{noun} of at most {count(most)} {unit}", measure=measure, at_most=most)
    if wiring := _WIRINGS.get(tariff.phasewiring.lower()):
        name, says = f"{wiring[1].capitalize()} service", f"Only for {wiring[1]} service."
        yield Condition(name=name, says=says, fact=PHASES.name, one_of=(wiring[0],))


def _attribute_words(attributes: Any) -> str:
    """The API gives a list of {name: value}, and the dump a list of {"key": name, "val": value}."""
    words = []
    for entry in attributes if isinstance(attributes, list) else filter(None, [attributes]):
        pairs = entry if isinstance(entry, dict) else {"": entry}
        pairs = {str(pairs["key"]): pairs.get("val", "")} if "key" in pairs else pairs
        words += [f"{name} {value}" for name, value in pairs.items() if not isinstance(value, list | dict)]
    return tidy("; ".join(words), 400)


def _not_carried(tariff: Tariff) -> Iterator[str]:
    if says := _PARTIAL_SERVICES.get(tariff.servicetype.lower()):
        yield says
    structures = (tariff.energyratestructure, tariff.flatdemandstructure, tariff.demandratestructure)
    if any(tier.is_blank for structure in structures for tiers in structure for tier in tiers):
        yield "A tier's price is blank, and nothing is charged for it."
    if not tariff.approved:
        yield "OpenEI has not approved this record."
    if not tariff.startdate:
        yield "It gives no start date, so its prices may be old."
    if price := tariff.demandreactivepowercharge:
        yield f"Its reactive power charge, {dollars(price)} per kVAR, is left out: usage has no kVAR."
    if price := tariff.fixedchargeeaaddl:
        yield f"Its charge of {dollars(price)} for each further meter is left out."
    volts = " to ".join(filter(None, (tariff.voltageminimum, tariff.voltagemaximum)))
    if voltage := ", ".join(filter(None, (tariff.voltagecategory.lower(), volts and f"{volts} V"))):
        yield f"The voltage that it is for ({voltage}) is not checked."
    has_limit = tariff.peakkwcapacitymin or tariff.peakkwcapacitymax
    if has_limit and tariff.demandunits.lower() not in ("", "kw"):
        yield f"Its limits on demand are in {tariff.demandunits}, and are taken as kW."
    if {tariff.peakkwcapacityhistory, tariff.peakkwhusagehistory} - {"", "0", "12"}:
        yield "Its limits on size are judged by the highest month, not over the months that it names."
    comments = (tariff.basicinformationcomments, tariff.energycomments, tariff.demandcomments)
    attributes = map(_attribute_words, (tariff.fixedattrs, tariff.energyattrs, tariff.demandattrs))
    for text in filter(None, (tariff.description, *comments, *attributes)):
        yield f"Terms given only in words are not priced: “{text}”"
    if unknown := tariff.unknown_fields:
        yield f"These fields are not known, and are left out: {listing(unknown[:20])}."
