"""A whole site in one file: its database, and the key that opens the database's secrets."""

from config.backup.archive import back_up, restore
from config.backup.errors import Refused

__all__ = ["Refused", "back_up", "restore"]
