"""What billing adds to the download of a member's data: what-ifs, requests, plans and emails."""

import json
from collections.abc import Iterator
from typing import Any

from accounts.models import ServiceAccount
from accounts.spreadsheets import csv_bytes
from accounts.store.records import fields_of, json_entry
from accounts.zipping import Entry
from billing.models.comparisons import SavingAlert

_REQUEST = "kind code name from_rate holder account_number phone note state reply created_at closed_at"


def records(account: ServiceAccount, **_: Any) -> Iterator[Entry]:
    what_ifs = [
        fields_of(one, "name created_at rate_code scenario page settings") for one in account.what_ifs.all()
    ]
    if what_ifs:
        yield json_entry("what-ifs.json", what_ifs)
        yield _table("what-ifs.csv", what_ifs, ["name", "created_at", "rate_code", "scenario"])
    requests = [
        {"utility": one.utility.name}
        | fields_of(one, f"{_REQUEST} made_up comparison")
        # Until staff have answered, their reply is a draft.
        | ({"reply": ""} if one.state == one.State.OPEN else {})
        for one in account.requests.select_related("utility")
    ]
    if requests:
        yield json_entry("requests.json", requests)
        yield _table("requests.csv", requests, ["utility", *_REQUEST.split()])
    if plans := [fields_of(one, "created_at wishes found") for one in account.plan_searches.all()]:
        yield json_entry("plans.json", plans)
    if alert := SavingAlert.objects.filter(account=account).first():
        yield json_entry("emails.json", fields_of(alert, "is_on least_dollars sent_at"))


def _table(name: str, rows: list[dict[str, Any]], columns: list[str]) -> Entry:
    cells = (
        [json.dumps(row[key]) if isinstance(row[key], dict) else row[key] for key in columns] for row in rows
    )
    return name, [csv_bytes([columns, *cells])]
