"""Prices that a book allows but an analyst seldom means: cents typed as dollars, or a credit that charges."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per
from tariffs.terms.checks import is_suspect, predecessor
from tariffs.terms.describe import dollars
from tariffs.terms.inputs import Value
from tariffs.terms.schedules import Program, ProgramKind, Schedule, Version

_PAID = (Per.KWH_RECEIVED, Per.KWH_BANKED, Per.KWH_GARDEN, Per.KWH_SAVED, Per.KWH_ADDED)
_PER_KWH = (Per.KWH, Per.KWH_GREEN, *_PAID)
_PER_KWH_UNIT, _FRACTION = "$ per kWh", "fraction"
_LARGE_PRICE, _LARGE_EVENT_PRICE = Decimal(1), Decimal(5)
# A cost adjustment or a tax is far smaller than a price, so 0.8 is likely to be cents or a percentage.
_LARGE_AMOUNT = Decimal("0.5")


def unit_of(book: Book, value: Value) -> str:
    """As the charges that take the value read it. Its own unit is free text, and may be empty."""
    versions = (version for schedule in book.schedules for version in schedule.versions)
    units = {c.per for version in versions for c in version.charges if c.value == value.name}
    if units and units.issubset(_PER_KWH):
        return _PER_KWH_UNIT
    return _FRACTION if units == {Per.DOLLAR} else value.unit


def _is_large(amount: Decimal | None) -> bool:
    return amount is not None and amount.copy_abs() > _LARGE_AMOUNT


def amount_slips(book: Book, value: Value, effective: date, amount: Decimal) -> Iterator[str]:
    earlier = [dated for dated in value.amounts if dated.effective <= effective]
    unit, before = unit_of(book, value), earlier[-1].amount if earlier else None
    if earlier and earlier[-1].effective == effective and before != amount:
        yield f"{value.label}: this replaces {before:f}, which has the same date."
    if is_suspect(amount, before):
        yield f"{value.label}: {amount:f} is far from the {before:f} before it. Check the decimal point."
    elif unit.lower() in (_PER_KWH_UNIT.lower(), _FRACTION) and _is_large(amount) and not _is_large(before):
        yield f"{value.label}: {amount:f} is large for “{unit}”. Write 2.5 cents or 2.5% as 0.025."


def charge_slips(book: Book, schedule: Schedule, old: Version | None, new: Version) -> Iterator[str]:
    """What the version before already did was checked when that was published."""
    for charge in new.charges:
        was = predecessor(charge, old.charges if old else ())
        known = dict(_slips(book, schedule, was)) if was else {}
        found = {kind: says for kind, says in _slips(book, schedule, charge) if kind not in known}
        if was and was.price and charge.price:
            if is_suspect(charge.price, was.price):
                found.pop("cents", None)  # the book's own check names it
            if was.price * charge.price < 0:
                way = (
                    "a credit, and would be a charge" if was.price < 0 else "a charge, and would be a credit"
                )
                found["sign"] = f"was {way}. Check the minus sign."
        yield from (f"“{charge.label}” {says}" for says in found.values())


def _slips(book: Book, schedule: Schedule, charge: Charge) -> Iterator[tuple[str, str]]:
    amounts = named(book.values, charge.value).amounts if charge.value else ()
    price = amounts[-1].amount if amounts else charge.price or Decimal(0)
    if charge.per in _PER_KWH and abs(price) >= (_LARGE_EVENT_PRICE if charge.event else _LARGE_PRICE):
        mend = f"If you meant {price:f} cents, write {price.scaleb(-2):f}."
        yield "cents", f"is {dollars(price)} for each kWh. {mend}"
    if charge.per in _PAID and (not charge.credit if charge.value else price > 0):
        mend = "tick “The value is paid to the member”" if charge.value else "give it a minus sign"
        yield "sign", f"is charged to the member. To pay it to them, {mend}."
    is_netted = isinstance(schedule, Program) and schedule.kind == ProgramKind.NET_METERING
    if is_netted and charge.per == Per.KWH_RECEIVED and (charge.credit or (charge.price or 0) < 0):
        says = "pays for kWh that net metering already takes off the bill."
        yield "twice", f"{says} To pay only for what is left over, choose “kWh banked, at settlement”."
