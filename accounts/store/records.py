"""Everything that a member entered, as the files of one download."""

import json
from collections.abc import Iterable, Iterator
from typing import IO, Any

from django.core.serializers.json import DjangoJSONEncoder
from django.dispatch import Signal
from django.template.loader import render_to_string
from django.utils.text import slugify

from accounts.models import ServiceAccount, UsageSource, User
from accounts.spreadsheets import csv_bytes
from accounts.store.files import parts_of
from accounts.store.sources import readings_in
from accounts.store.typed import all_typed
from accounts.store.usage import readings_for
from accounts.usage.export import to_csv
from accounts.zipping import Entry, safe_name, zipped
from config.turns import take_turn

# Sent with `account`. A receiver returns the entries that its app adds to the account's folder.
records_wanted = Signal()


def json_entry(name: str, data: Any) -> Entry:
    return name, [json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1).encode()]


def fields_of(row: object, names: str) -> dict[str, Any]:
    return {name: getattr(row, name) for name in names.split()}


def zip_of(member: User, accounts: Iterable[ServiceAccount]) -> IO[bytes]:
    take_turn(long=True)
    return zipped(_records(member, accounts))


def _records(member: User, accounts: Iterable[ServiceAccount]) -> Iterator[Entry]:
    """Each file is made only when it is reached, so that many accounts need no more memory than one."""
    yield "README.txt", [render_to_string("accounts/records_readme.txt").encode()]
    tokens = [fields_of(token, "name created_at last_used_at") for token in member.api_tokens.all()]
    yield json_entry("member.json", fields_of(member, "email joined_at") | {"api_tokens": tokens})
    for number, account in enumerate(accounts, start=1):
        for name, parts in _account_records(account):
            yield f"{number}-{slugify(account.name) or 'account'}/{name}", parts


def _account_records(account: ServiceAccount) -> Iterator[Entry]:
    sources = {f"sources/{number}": source for number, source in enumerate(account.sources.all(), start=1)}
    yield json_entry("details.json", _details(account, sources))
    if len(readings := readings_for(account, whole_history=True)):
        yield "readings.csv", [to_csv(readings, account.zone)]
    if bills := all_typed(account):
        rows = [(b.start_date, b.end_date, b.delivered_kwh, b.received_kwh, b.demand_kw) for b in bills]
        head = ("start", "end", "delivered_kwh", "received_kwh", "demand_kw")
        yield "typed-bills.csv", [csv_bytes([head, *rows])]
    for folder, source in sources.items():
        files = list(source.files.all())
        for number, file in enumerate(files, start=1):
            yield f"{folder}/{number}-{safe_name(file.name)}", parts_of(file)
        if source.is_read and not files:
            yield f"{folder}/readings.csv", [to_csv(readings_in(source), account.zone)]
    answers: Any = records_wanted.send(ServiceAccount, account=account)
    for _, entries in answers:
        yield from entries


def _details(account: ServiceAccount, sources: dict[str, UsageSource]) -> dict[str, Any]:
    return {
        "id": account.uuid,
        "name": account.name,
        "utility": account.utility.slug,
        "utility_name": account.utility.name,
        "timezone": account.utility.timezone,
        "current_rate": account.rate_code or None,
        **fields_of(account, "read_day read_dates facts values programs study_consent created_at"),
        "linked_account_number": account.occupancy and account.occupancy.number,
        "sources": [
            {"folder": folder} | fields_of(source, "kind name made_up start_at end_at added_at answers notes")
            for folder, source in sources.items()
        ],
    }
