"""A job from its submission to its end."""

import time
from decimal import Decimal

import pytest
from kombu.exceptions import OperationalError

from accounts.jobs import JobRefused, Queue, cancel, report_progress, retry, running, submit
from accounts.models import Job


def ran(job):
    running.run(job.id)
    job.refresh_from_db()
    return job


def test_a_job_keeps_its_result_and_next_address(register):
    def double(job):
        job.next_url = "/answer/"
        return {"total": Decimal("1.10") * job.arguments["times"]}

    register(double)
    job = ran(submit("trial", {"times": 2}))
    assert (job.state, job.progress, job.result, job.next_url) == ("done", 100, {"total": "2.20"}, "/answer/")


def test_a_message_delivered_twice_does_the_work_once(register):
    calls = []

    def work(job):
        calls.append(job.id)
        running.run(job.id)

    register(work)
    job = ran(ran(submit("trial")))
    assert (calls, job.attempts) == ([job.id], 1)


def test_a_job_is_sent_to_its_queue_only_after_commit(register, broker, django_capture_on_commit_callbacks):
    register(print, queue=Queue.BULK)
    with django_capture_on_commit_callbacks(execute=True):
        job = submit("trial")
        broker.assert_not_called()
    assert (broker.call_args.args, broker.call_args.kwargs["queue"]) == (((str(job.id),),), "bulk")


def test_a_job_outlives_a_broker_that_is_down(register, broker, django_capture_on_commit_callbacks):
    register(print)
    broker.side_effect = OperationalError("connection refused")
    with django_capture_on_commit_callbacks(execute=True):
        submit("trial")
    assert Job.objects.values_list("state", "sent_at").get() == ("queued", None)


def test_an_unknown_kind_is_caught_at_submission(register):
    with pytest.raises(LookupError, match="misspelt"):
        submit("misspelt")


@pytest.mark.parametrize("retryable", [False, True])
def test_a_refusal_keeps_its_sentence(register, retryable):
    def refuse(job):
        raise JobRefused("This file holds gas readings.", retryable=retryable)

    register(refuse)
    job = ran(submit("trial"))
    assert (job.state, job.error, job.can_retry) == ("failed", "This file holds gas readings.", retryable)


def test_a_fault_hides_its_details_and_can_be_retried(register):
    outcomes = iter([0, 4])
    register(lambda job: 8 // next(outcomes))
    job = ran(submit("trial"))
    assert (job.state, job.error) == ("failed", running.FAULT)
    assert retry(job)
    assert (ran(job).state, job.error, job.result) == ("done", "", 2)
    assert not retry(job)
    assert not cancel(job)


def test_cancelling_ends_the_work_at_its_next_report(register):
    steps = []

    def work(job):
        for step in range(4):
            report_progress(job, step * 25, f"Step {step}")
            steps.append(step)
            if step == 1:
                cancel(Job.objects.get())

    register(work)
    job = ran(submit("trial"))
    assert (steps, job.state, job.progress, job.message) == ([0, 1], "cancelled", 25, "Step 1")


def test_a_worker_given_up_for_dead_cannot_overwrite_its_successor(register):
    def work(job):
        if job.attempts == 1:
            Job.objects.update(state="queued")
            running.run(job.id)
        return job.attempts

    register(work)
    assert ran(submit("trial")).result == 2


def test_a_silent_step_keeps_its_heartbeat(register, monkeypatch):
    beats = []
    monkeypatch.setattr(running, "HEARTBEAT_SECONDS", 0.001)
    monkeypatch.setattr(running, "_update_if_held", lambda job, **fields: beats.append(fields))

    def work(job):
        deadline = time.monotonic() + 10
        while not beats and time.monotonic() < deadline:
            time.sleep(0.001)

    register(work)
    running.run(submit("trial").id)
    assert beats[0] == {}
