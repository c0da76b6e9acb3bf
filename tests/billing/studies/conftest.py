import pytest

from accounts.jobs import running
from billing.studies import listing
from tests.accounts.factories import make_staff
from tests.billing.studies.factories import begin, make_utility, next_job


@pytest.fixture
def utility(db):
    return make_utility()


@pytest.fixture
def staff(utility):
    return make_staff(utility)


@pytest.fixture
def work(db):
    """Call it to do the queued jobs, or only so many."""

    def do(most=1000):
        while most and (job := next_job()):
            running.run(job.id, raise_faults=True)
            most -= 1

    return do


@pytest.fixture
def run_study(work):
    def run(utility, **choices):
        study = begin(utility, **choices)
        work()
        study.refresh_from_db()
        assert study.state == "done"
        return study

    return run


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(listing, "CHUNK_SIZE", 2)
