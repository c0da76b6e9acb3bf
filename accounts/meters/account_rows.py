"""One row of an accounts file, as the fields of an occupancy. A row that is wrong raises `ValueError`."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal, InvalidOperation
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from accounts.meters.account_spool import Row
from accounts.meters.numbers import check_number
from accounts.readers.errors import quoted
from accounts.store.dates import parse_date, parse_read_dates
from tariffs.terms.base import plain
from tariffs.terms.book import Book, NotInBook
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.questions import CLASS, TOWN
from tariffs.terms.schedules import CustomerClass

COLUMNS = (
    "account",
    "meter",
    "meter_from",
    "moved_in",
    "moved_out",
    "email",
    "address",
    "rate",
    "read_day",
    "read_dates",
)
LONGEST = {"account": 60, "meter": 60, "email": 254, "address": 200, "rate": 60}
YES_NO = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


def fact_columns(book: Book) -> dict[str, Fact]:
    return {fact.name.lower().replace("-", "_"): fact for fact in book.facts if fact.name != CLASS}


def row_in(line: int, row: Mapping[str, str], book: Book, facts: Mapping[str, Fact]) -> Row:
    for column, longest in LONGEST.items():
        if len(cell := row.get(column, "")) > longest or not cell.isprintable():
            raise ValueError(f"The {column} is longer than {longest} characters, or is not plain text.")
    if empty := next((column for column in ("account", "meter", "moved_in") if row.get(column) == ""), None):
        raise ValueError(f"The {empty} is empty.")
    for column in ("account", "meter"):
        check_number(column, row.get(column, ""))
    meter_from = parse_date(row["meter_from"]) if row.get("meter_from") else None
    return Row(line, row.get("meter"), meter_from, _fields_in(row, book, facts))


def _fields_in(row: Mapping[str, str], book: Book, facts: Mapping[str, Fact]) -> dict[str, Any]:
    """Only the fields that the file has columns for. A fact whose cell is empty is None."""
    fields: dict[str, Any] = {"number": row["account"], "moved_in_date": parse_date(row["moved_in"])}
    if "moved_out" in row:
        fields["moved_out_date"] = _moved_out(row["moved_out"], fields["moved_in_date"])
    if "email" in row:
        fields["email"] = _email(row["email"])
    if "address" in row:
        fields["address"] = row["address"]
    if "read_dates" in row:
        fields["read_dates"] = parse_read_dates(row["read_dates"])
    if row.get("read_day"):
        fields["read_day"] = _read_day(row["read_day"])
    elif fields.get("read_dates"):
        fields["read_day"] = date.fromisoformat(fields["read_dates"][-1]).day
    if "read_day" in fields:
        fields["read_day_known"] = True
    fields["facts"] = {fact.name: _answer(fact, row[name]) for name, fact in facts.items() if name in row}
    if "rate" in row:
        fields["rate_code"] = row["rate"]
    if customer_class := _class(row, book):
        fields["facts"][CLASS] = customer_class.value
    return fields


def _moved_out(cell: str, moved_in_date: date) -> date | None:
    day = parse_date(cell) if cell else None
    if day and day <= moved_in_date:
        raise ValueError("The moved_out date must be after the moved_in date.")
    return day


def _email(cell: str) -> str:
    try:
        if cell:
            validate_email(cell)
    except ValidationError:
        raise ValueError("The email is not an address. Mend it, or leave it empty.") from None
    return cell.lower()


def _read_day(cell: str) -> int:
    if not (cell.isdecimal() and len(cell) <= 2 and 1 <= int(cell) <= 31):
        raise ValueError(f"The read_day {quoted(cell)} is not a day from 1 to 31.")
    return int(cell)


def _class(row: Mapping[str, str], book: Book) -> CustomerClass | None:
    """The class that the row states, or else its rate's."""
    try:
        rate = book.rate(row["rate"]) if row.get("rate") else None
    except NotInBook:
        raise ValueError(f"The rate {quoted(row['rate'])} is not in the rate book.") from None
    if not row.get(CLASS):
        return rate.classes[0] if rate and rate.classes else None
    with suppress(ValueError):
        return CustomerClass(row[CLASS].lower())
    raise ValueError(f"The class {quoted(row[CLASS])} is not one of {', '.join(CustomerClass)}.")


def _answer(fact: Fact, cell: str) -> bool | str | None:
    if not cell:
        return None
    if fact.kind == FactKind.YES_NO:
        if cell.lower() in YES_NO:
            return YES_NO[cell.lower()]
        raise ValueError(f"The {fact.name} {quoted(cell)} is not yes or no.")
    if fact.kind == FactKind.NUMBER:
        most = fact.at_most or 10**9
        with suppress(InvalidOperation):
            if 0 <= (number := Decimal(cell)) <= most:
                return plain(round(number, 8))
        raise ValueError(f"The {fact.name} {quoted(cell)} is not a number from 0 to {most:,}.")
    choice = next((choice for choice in fact.choices if choice.casefold() == cell.casefold()), None)
    # A book lists only the towns that change a bill.
    if choice or fact.name == TOWN:
        return choice
    raise ValueError(f"The {fact.name} {quoted(cell)} is not one of {', '.join(fact.choices)}.")
