"""What the scheduler does about lost and due jobs."""

import errno
from datetime import timedelta
from unittest.mock import Mock

import pytest
from amqp.exceptions import PreconditionFailed
from celery.worker.consumer import Consumer
from django.utils import timezone
from kombu import Connection

from accounts.jobs.running import run
from accounts.jobs.sweeping import INTERRUPTED, sweep
from accounts.models import Job
from config.celery import app


def job_with(**fields):
    """Each `_at` field is given in seconds ago."""
    now = timezone.now()
    times = {name: now - timedelta(seconds=ago) for name, ago in fields.items() if name.endswith("_at")}
    return Job.objects.create(kind="trial", **fields | times)


@pytest.mark.parametrize(
    ("fields", "state", "sendings"),
    [
        ({"state": "running", "heartbeat_at": 2, "attempts": 1}, "running", 0),
        ({"state": "running", "heartbeat_at": 25, "attempts": 2}, "queued", 1),
        ({"state": "done", "heartbeat_at": 25}, "done", 0),
        ({"created_at": 1}, "queued", 1),
        ({"created_at": 5, "sent_at": 5}, "queued", 0),
        ({"created_at": 20, "sent_at": 20}, "queued", 1),
        ({"created_at": 100, "sent_at": 40}, "queued", 0),
        ({"created_at": 100, "sent_at": 60}, "queued", 1),
        ({"created_at": 100, "due_at": -30}, "queued", 0),
        ({"created_at": 100, "due_at": 1}, "queued", 1),
        ({"created_at": 9000, "due_at": 21, "sent_at": 20}, "queued", 1),
        ({"created_at": 9000, "sent_at": 700}, "queued", 1),
    ],
)
def test_only_a_job_that_looks_lost_is_sent_again(register, broker, fields, state, sendings):
    job_with(**fields)
    sweep(timezone.now())
    assert (Job.objects.get().state, broker.call_count) == (state, sendings)


def test_a_job_that_keeps_killing_its_worker_is_stopped(register, broker):
    job_with(state="running", heartbeat_at=25, attempts=3)
    sweep(timezone.now())
    job = Job.objects.get()
    assert (job.state, job.error, job.can_retry, broker.call_count) == ("failed", INTERRUPTED, True, 0)


def test_a_job_that_meets_a_full_disk_starts_again_by_itself(register, broker):
    register(Mock(side_effect=[OSError(errno.ENOSPC, "No space left on device"), "whole"]))
    job = job_with()
    run(job.id)
    sweep(timezone.now() + timedelta(seconds=25))
    run(job.id)
    assert Job.objects.get().result == "whole"


def test_a_worker_carries_on_when_rabbitmq_closes_its_channel():
    """Celery's own loop, told of a timeout as RabbitMQ tells it, and then told to stop."""
    timeout = PreconditionFailed("delivery acknowledgement on channel 1 timed out")
    rabbitmq = Connection("amqp://127.0.0.1")  # never opened
    consumer = Mock(
        app=app,
        hub=None,
        restart_count=0,
        **{"_get_connection_retry_type.return_value": "broker_connection_retry"},
    )
    consumer.connection_errors, consumer.channel_errors = rabbitmq.connection_errors, rabbitmq.channel_errors
    consumer.blueprint.start.side_effect = [timeout, SystemExit]
    with pytest.raises(SystemExit):
        Consumer.start(consumer)
    consumer.blueprint.restart.assert_called_once()


def test_a_scheduled_job_is_submitted_once_a_period_and_never_overlaps(register, broker):
    register(print, every=timedelta(hours=1))
    now = timezone.now()
    sweep(now)
    sweep(now + timedelta(minutes=61))
    Job.objects.update(state="done")
    sweep(now + timedelta(minutes=59))
    assert Job.objects.count() == 1
    sweep(now + timedelta(minutes=61))
    assert Job.objects.count() == 2
