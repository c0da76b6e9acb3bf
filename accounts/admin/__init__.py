"""Members and their records in the admin."""

from accounts.admin import green_button, jobs, loads, mail, members, meters, users

__all__ = ["green_button", "jobs", "loads", "mail", "members", "meters", "users"]
