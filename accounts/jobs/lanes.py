"""Jobs that share a lane run one at a time, in the order in which they were recorded."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.models import Job


def waiting_in(lane: str) -> QuerySet[Job]:
    """A lane's jobs that have not ended, oldest first. The first of them has the turn."""
    return Job.objects.filter(lane=lane, state__in=Job.ACTIVE_STATES).order_by("created_at")


def has_turn() -> Q:
    """A filter for jobs that no earlier job holds up."""
    earlier = Job.objects.filter(
        lane=OuterRef("lane"), state__in=Job.ACTIVE_STATES, created_at__lt=OuterRef("created_at")
    )
    return Q(lane="") | Q(~Exists(earlier))
