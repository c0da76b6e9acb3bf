"""Jobs that share a lane run one at a time, in order."""

from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.jobs import cancel, submit
from accounts.jobs.here import hand_over, reserve, wait_for_turn, working_on
from accounts.jobs.running import run
from accounts.jobs.sweeping import sweep
from accounts.models import Job


@pytest.fixture
def done(register):
    names = []
    register(lambda job: names.append(job.arguments["name"]))
    return names


def queued(name, lane="one"):
    return submit("trial", {"name": name}, lane=lane)


def sent(broker):
    return [Job.objects.get(id=call.args[0][0]).arguments["name"] for call in broker.call_args_list]


def test_a_job_waits_only_for_earlier_ones_of_its_own_lane(done):
    first, second, elsewhere, free = (
        queued("first"),
        queued("second"),
        queued("other", "two"),
        queued("free", ""),
    )
    for job in (second, elsewhere, free, first, second):
        run(job.id)
    assert done == ["other", "free", "first", "second"]


def test_a_killed_job_keeps_its_place(done, broker):
    first, second = queued("first"), queued("second")
    reserve(first)
    run(second.id)
    sweep(timezone.now() + timedelta(minutes=1))
    run(second.id)
    assert (done, sent(broker)) == ([], ["first"])


@pytest.mark.parametrize("end", [cancel, lambda job: run(job.id)])
def test_the_next_job_is_sent_when_one_ends(done, broker, django_capture_on_commit_callbacks, end):
    first, _, _ = queued("first"), queued("second"), queued("third")
    with django_capture_on_commit_callbacks(execute=True):
        end(first)
    assert sent(broker) == ["second"]


def test_a_slow_clock_does_not_jump_the_queue(done):
    Job.objects.filter(id=queued("first").id).update(created_at=timezone.now() + timedelta(hours=1))
    run(queued("second").id)
    assert done == []


def test_a_process_that_waits_for_its_turn_does_what_a_dead_worker_left(done):
    dead, _, mine = queued("dead"), queued("queued"), queued("mine")
    reserve(dead)
    reserve(mine)
    Job.objects.filter(id=dead.id).update(heartbeat_at=timezone.now() - timedelta(minutes=1))
    with working_on(mine):
        wait_for_turn(mine)
        assert done == ["dead", "queued"]
    assert set(Job.objects.values_list("state", flat=True)) == {"done"}


def test_a_job_that_is_handed_over_is_finished_by_a_worker(done):
    reserve(job := queued("first"))
    with working_on(job):
        run(job.id)
        assert done == []
        hand_over(job)
    run(job.id)
    assert done == ["first"]


def test_a_process_that_is_interrupted_frees_the_lane(done):
    reserve(job := queued("first"))
    with pytest.raises(KeyboardInterrupt), working_on(job):
        raise KeyboardInterrupt
    run(queued("second").id)
    assert done == ["second"]
