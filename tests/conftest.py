"""Fixtures that every part of the suite may use."""

from pathlib import Path

import pytest
from django.utils import timezone

ROOT = Path(__file__).resolve().parent.parent
PASSWORD = "correct-horse-staple"
DATABASE_FIXTURES = {"db", "transactional_db", "new_database"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Lets `-m database` choose the tests whose outcome the kind of database could change."""
    for item in items:
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(item.fixturenames):
            item.add_marker(pytest.mark.database)


@pytest.fixture(scope="session")
def shared():
    """The folder of reference material beside the project."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture
def member(django_user_model):
    return django_user_model.objects.create_user("member@example.org", PASSWORD)


@pytest.fixture
def other_member(django_user_model):
    return django_user_model.objects.create_user("neighbour@example.org", PASSWORD)


@pytest.fixture
def member_client(client, member):
    client.force_login(member)
    return client


@pytest.fixture
def run_jobs(db):
    """Call it to do every due job in this process, with those they submit. A handler's fault is raised."""

    from accounts.jobs import running
    from accounts.models import Job

    def run_queued():
        done = []
        while job := Job.objects.filter(running.is_due(timezone.now())).order_by("created_at").first():
            running.run(job.id, raise_faults=True)
            done.append(job.id)
        return list(Job.objects.filter(id__in=done).order_by("created_at"))

    return run_queued
