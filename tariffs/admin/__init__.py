"""The admin in which staff run their rate book. Other apps' admins build on `tariffs.admin.scoping`."""

from tariffs.admin import charges, events, inputs, notes, schedules, times, utilities, versions

__all__ = ["charges", "events", "inputs", "notes", "schedules", "times", "utilities", "versions"]
