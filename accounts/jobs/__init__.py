"""Work for Celery workers. Declare it with `@handler` in an app's `tasks` module; start it with `submit`."""

from accounts.jobs.queueing import cancel, retry, submit
from accounts.jobs.registry import Queue, handler
from accounts.jobs.running import JobPostponed, JobRefused, report_progress

__all__ = ["JobPostponed", "JobRefused", "Queue", "cancel", "handler", "report_progress", "retry", "submit"]
