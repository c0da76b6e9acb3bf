"""A comparison as CSV files."""

from collections.abc import Iterable, Iterator, Sequence

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.spreadsheets import csv_bytes
from accounts.store import is_sample
from billing.dashboard.pages import prices_of
from billing.dashboard.report import Report
from billing.dashboard.saved import current_comparison

Rows = Iterator[Sequence[object]]


def csv_response(name: str, rows: Iterable[Sequence[object]]) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(csv_bytes(rows), content_type="text/csv; charset=utf-8", headers=headers)


def _rates(report: Report) -> Rows:
    yield "rate", "name", "yours", "open_to_you", "first_day", "last_day", "total", "low", "high", "notes"
    for one in (row.priced for row in (*report.ranked, *(r for r in report.rows if not r.priced.eligible))):
        marks = ("yes" if mark else "no" for mark in (one.current, one.eligible))
        notes = " ".join((*one.reasons, *one.caveats, *one.notes))
        yield one.code, one.name, *marks, report.start, report.last, one.total, one.low, one.high, notes


def _bills(report: Report) -> Rows:
    yield "rate", "name", "first_day", "last_day", "whole_bill", "total"
    for one in (row.priced for row in report.listed):
        for bill in one.bills:
            yield one.code, one.name, bill.start, bill.last, "no" if bill.partial else "yes", bill.total


def _lines(report: Report) -> Rows:
    yield "rate", "name", "first_day", "last_day", "charge", "quantity", "unit", "price", "amount", "source"
    for one in (row.priced for row in report.listed):
        for bill in one.bills:
            for line in bill.lines:
                figures = line.quantity, line.unit, line.price, line.amount
                yield one.code, one.name, bill.start, bill.last, line.label, *figures, line.source


_TABLES = {"rates": _rates, "bills": _bills, "lines": _lines}


@require_safe
@never_cache
@account_page
def download(request: HttpRequest, account: ServiceAccount, table: str) -> HttpResponse:
    if table not in _TABLES:
        raise Http404
    report = current_comparison(account, prices_of(request)).report
    if report is None:
        return redirect("billing:comparison", account.uuid)
    name = account.name + " (sample: made-up usage)" * is_sample(account)
    head, *rows = _TABLES[table](report)
    body = ((name, report.prices_on or "as billed", *row) for row in rows)
    return csv_response(f"{table}.csv", [("account", "prices_on", *head), *body])
