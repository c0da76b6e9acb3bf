"""Who the member is, and what their meters recorded."""

from accounts.models.job import Job
from accounts.models.user import User

__all__ = [
    "Job",
    "User",
]
