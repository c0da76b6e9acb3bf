from unittest.mock import patch

import pytest

from accounts.jobs import handler, registry
from config.celery import run_job


@pytest.fixture
def register(db):
    """Leaves only the handlers that the test registers."""
    with patch.dict(registry.handlers(), clear=True):
        yield lambda work, kind="trial", **options: handler(kind, **options)(work)


@pytest.fixture
def broker():
    with patch.object(run_job, "apply_async") as apply_async:
        yield apply_async
