"""Figures typed from bills: which can be right, and how they become readings and come back."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from zoneinfo import ZoneInfo

from accounts.usage.arrays import columns, make_readings
from accounts.usage.series import NO_DEMAND, Readings
from accounts.usage.summary import LONGEST_BILL_DAYS
from accounts.usage.words import kwh, say_date
from tariffs.terms.clock import DAY_S, local_date, midnight_s

# The most that a service could carry: 400 amps at 240 volts for a home, and a large plant's substation.
MOST_HOME_KW, MOST_KW = 96, 50_000


@dataclass(frozen=True)
class TypedBill:
    """A bill, or a single day, from one read date up to the next."""

    start_date: date
    end_date: date
    delivered_kwh: Decimal
    received_kwh: Decimal = Decimal(0)
    demand_kw: Decimal | None = None

    @property
    def days(self) -> int:
        return (self.end_date - self.start_date).days

    def overlaps(self, other: "TypedBill") -> bool:
        return self.start_date < other.end_date and other.start_date < self.end_date


class BadBills(ValueError):
    """Typed bills that cannot be right. The message says why; `bill` and its `field` say where, if known."""

    def __init__(self, says: str, bill: TypedBill | None = None, field: str = "") -> None:
        super().__init__(says)
        self.bill, self.field = bill, field


def check_bills(bills: Iterable[TypedBill], *, is_home: bool) -> None:
    """Raises `BadBills` for the first fault."""
    ordered = _in_order(bills)
    for bill in ordered:
        _check_dates(bill)
        _check_figures(bill, is_home)
    for earlier, later in pairwise(ordered):
        if later.overlaps(earlier):
            raise BadBills(
                f"The bills from {say_date(earlier.start_date)} and {say_date(later.start_date)} overlap. "
                "Each bill starts on the read date that ended the one before.",
                later,
                "end_date",
            )


def _check_dates(bill: TypedBill) -> None:
    start = say_date(bill.start_date)
    if bill.days <= 0:
        raise BadBills(f"The bill from {start} must end after it starts.", bill, "end_date")
    if bill.days > LONGEST_BILL_DAYS:
        says = f"The bill from {start} runs for {bill.days} days. Enter each bill on its own line."
        raise BadBills(says, bill, "end_date")


def _check_figures(bill: TypedBill, is_home: bool) -> None:
    start, most_kw = say_date(bill.start_date), MOST_HOME_KW if is_home else MOST_KW
    most_kwh = most_kw * 24 * bill.days
    limits = {
        "delivered_kwh": (most_kwh, "kWh"),
        "received_kwh": (most_kwh, "kWh"),
        "demand_kw": (most_kw, "kW"),
    }
    for field, (most, unit) in limits.items():
        figure = getattr(bill, field) or Decimal(0)
        if not figure.is_finite() or figure < 0:
            raise BadBills(
                f"The bill from {start} has a figure that is negative or not a number.", bill, field
            )
        if figure > most and is_home:
            says = (
                f"{figure:,f} {unit} from {start} is too much for a home: the most is {most:,} {unit}. "
                "Check the figure, or change what this account serves under Details."
            )
            raise BadBills(says, bill, field)
        if figure > most:
            says = (
                f"{figure:,f} {unit} from {start} is too much: the most is {most:,} {unit}. Check the figure."
            )
            raise BadBills(says, bill, field)
    if bill.demand_kw is not None and bill.demand_kw * (24 * bill.days + 1) < bill.delivered_kwh:
        says = (
            f"The bill from {start} has a demand too low for its kWh. Check both, or leave the demand empty."
        )
        raise BadBills(says, bill, "demand_kw")


def apply_changes(
    saved: Iterable[TypedBill], shown: Iterable[TypedBill], entered: Iterable[TypedBill]
) -> list[TypedBill]:
    """The `saved` list, changed as a page's bills were changed from `shown` to `entered`.

    Another page may have changed the list meanwhile. Where both changed the same days, this page wins.
    """
    saved, shown, entered = set(saved), set(shown), set(entered)
    changed = latest = shown ^ entered
    # If the other page moved a read date, its next bill gives way too, and this page's fills those days.
    while latest := _overlapping((saved | entered) - changed, latest):
        changed = changed | latest
    return _in_order((saved - changed) | (entered & changed))


def _overlapping(bills: set[TypedBill], others: set[TypedBill]) -> set[TypedBill]:
    return {bill for bill in bills if any(map(bill.overlaps, others))}


def readings_from_bills(bills: Iterable[TypedBill], zone: ZoneInfo) -> Readings:
    """For bills that do not overlap."""
    ordered = _in_order(bills)
    return make_readings(
        [midnight_s(bill.start_date, zone) for bill in ordered],
        [midnight_s(bill.end_date, zone) for bill in ordered],
        [_thousandths(bill.delivered_kwh) for bill in ordered],
        [_thousandths(bill.received_kwh) for bill in ordered],
        [NO_DEMAND if bill.demand_kw is None else _thousandths(bill.demand_kw) for bill in ordered],
    )


def bills_from_readings(readings: Readings, zone: ZoneInfo) -> list[TypedBill]:
    """Undoes `readings_from_bills`, even if staff have since corrected the utility's time zone."""

    def nearest_date(instant_s: int) -> date:
        return local_date(instant_s + DAY_S // 2, zone)

    rows = zip(*(column.tolist() for column in columns(readings)), strict=True)
    return [
        TypedBill(
            nearest_date(start_s),
            nearest_date(end_s),
            kwh(delivered_wh),
            kwh(received_wh),
            None if demand_w == NO_DEMAND else kwh(demand_w),
        )
        for start_s, end_s, delivered_wh, received_wh, demand_w in rows
    ]


def _in_order(bills: Iterable[TypedBill]) -> list[TypedBill]:
    return sorted(bills, key=lambda bill: bill.start_date)


def _thousandths(figure: Decimal) -> int:
    return int(figure.scaleb(3).to_integral_value(ROUND_HALF_UP))
