"""Members and their records in the admin."""

from accounts.admin import jobs, users

__all__ = ["jobs", "users"]
