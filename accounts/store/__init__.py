"""A member's accounts and usage in the database. Pages, the API and tasks all come through here."""

from accounts.store.changes import account_changed, save_account
from accounts.store.lookup import account_for, current_rate, named_rate
from accounts.store.sources import HasRealUsage, remove_source, store_readings
from accounts.store.usage import NoUsage, has_usage, is_sample, readings_for, usage_for

__all__ = [
    "HasRealUsage",
    "NoUsage",
    "account_changed",
    "account_for",
    "current_rate",
    "has_usage",
    "is_sample",
    "named_rate",
    "readings_for",
    "remove_source",
    "save_account",
    "store_readings",
    "usage_for",
]
