"""The Celery app and its two tasks. Run workers with `celery -A config.celery worker`."""

import os
from typing import Any

from celery import Celery, signals
from django.utils import timezone

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
# `ratelens check` has run them; a worker need not load every page to start.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

app = Celery("ratelens")
app.config_from_object("django.conf:settings", namespace="CELERY")


@app.task(name="ratelens.run_job")
def run_job(job_id: str) -> None:
    from accounts.jobs.running import run

    run(job_id)


@app.task(name="ratelens.sweep_jobs")
def sweep_jobs() -> None:
    from accounts.jobs.sweeping import sweep

    sweep(timezone.now())


@signals.worker_init.connect
def load_handlers(**_: Any) -> None:
    """Imports the handlers before the pool forks, so that the first job does not wait for them."""
    import django

    django.setup()
    from accounts.jobs.registry import handlers

    handlers()


@signals.setup_logging.connect
def keep_django_logging(**_: Any) -> None:
    """Having any receiver stops Celery from replacing the logging in the settings."""
