"""A comparison as JSON, and as a table for a terminal."""

from decimal import Decimal
from textwrap import fill
from typing import Any

from billing.compare.outcomes import Outcomes
from billing.compare.results import Comparison, Energy, RateResult
from billing.compare.scenario import AS_BILLED
from billing.compare.verdict import verdict_of
from billing.engine import Bill, Line
from tariffs.terms.base import plain
from tariffs.terms.describe import date_words, dollars

_WIDTH = 100


def money(amount: Decimal) -> str:
    return f"{amount:.2f}"


def as_json(comparison: Comparison) -> dict[str, Any]:
    calendar, verdict, book = comparison.calendar, verdict_of(comparison), comparison.book
    outcomes = Outcomes(comparison)
    return {
        "utility": book.slug,
        "book": {"title": book.title, "published": book.published.isoformat()},
        "prices_on": comparison.prices_on.isoformat() if comparison.prices_on else AS_BILLED,
        "start": calendar.start_date.isoformat(),
        "end": calendar.end_date.isoformat(),
        "usage": _energy(comparison.energy),
        "notes": list(comparison.notes),
        "verdict": {
            "advice": verdict.advice.value,
            "rate": verdict.best.code if verdict.best else None,
            "saving": money(verdict.saving),
            "sentence": verdict.sentence,
        },
        "rates": [rate_json(result, comparison.notes) | outcomes.of(result) for result in comparison.rates],
    }


def _energy(energy: Energy) -> dict[str, str]:
    return {name: f"{amount:.3f}" for name, amount in vars(energy).items()}


def rate_json(result: RateResult, shared_notes: tuple[str, ...] = ()) -> dict[str, Any]:
    return {
        "code": result.code,
        "name": result.name,
        "current": result.is_current,
        "eligible": result.eligible,
        "reasons": list(result.reasons),
        "caveats": list(result.caveats),
        "notes": [*result.notes, *shared_notes],
        "left_out": [value.name for value in result.quote.plan.left_out],
        "versions": [
            {"code": code, "effective": day.isoformat()} for code, day in result.quote.plan.versions
        ],
        "usage": _energy(result.energy),
        "total": money(result.total),
        "low": money(result.low),
        "high": money(result.high),
        "bills": [_bill(bill) for bill in result.bills],
    }


def _bill(bill: Bill) -> dict[str, Any]:
    return {
        "start": bill.start.isoformat(),
        "end": bill.end.isoformat(),
        "partial": bill.partial,
        "total": money(bill.total),
        "lines": [_line(line) for line in bill.lines],
    }


def _line(line: Line) -> dict[str, str]:
    return {
        "label": line.label,
        "quantity": plain(line.quantity),
        "unit": line.unit,
        "price": f"{line.price:f}",
        "amount": money(line.amount),
        "source": line.source,
    }


def as_table(comparison: Comparison) -> str:
    calendar, book = comparison.calendar, comparison.book
    prices = f"at the prices of {date_words(comparison.prices_on)}" if comparison.prices_on else "as billed"
    dates = f"from {date_words(calendar.start_date)} until {date_words(calendar.end_date)}"
    ordered = [*comparison.ranked, *(result for result in comparison.rates if not result.eligible)]
    rows = [("Rate", "Name", "Total", "Range", ""), *map(_row, ordered)]
    widths = [max(len(row[column]) for row in rows) for column in range(4)]
    table = [
        f"{code:{widths[0]}}  {name:{widths[1]}}  {total:>{widths[2]}}  {span:{widths[3]}}  {mark}".rstrip()
        for code, name, total, span, mark in rows
    ]
    notes: dict[str, list[str]] = {note: [] for note in comparison.notes}
    for result in ordered:
        for note in (*result.reasons, *result.caveats, *result.notes):
            notes.setdefault(note, []).append(result.code)
    said = [
        note if len(codes) in (0, len(ordered)) else f"{', '.join(codes)}: {note}"
        for note, codes in notes.items()
    ]
    paragraphs = [
        fill(verdict_of(comparison).sentence, _WIDTH),
        fill(
            f"{comparison.energy.delivered_kwh:,.0f} kWh {dates}, {prices} ({book.title}).",
            _WIDTH,
        ),
        "\n".join(table),
        "\n".join(fill(note, _WIDTH, initial_indent="- ", subsequent_indent="  ") for note in said),
    ]
    return "\n\n".join(filter(None, paragraphs))


def _row(result: RateResult) -> tuple[str, str, str, str, str]:
    span = f"{dollars(result.low)} to {dollars(result.high)}" if result.low != result.high else ""
    marks = ["your rate"] * result.is_current + ["not open to you"] * (not result.eligible)
    return result.code, result.name, dollars(result.total), span, ", ".join(marks)
