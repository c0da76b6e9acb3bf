"""A job's progress, for its owner alone."""

from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from accounts.jobs import queueing
from accounts.jobs.registry import handlers
from accounts.limits import rate_limit
from accounts.models import Job

QUICK_POLL_FOR = timedelta(seconds=8)
LONG_WAIT = timedelta(seconds=30)


def _job_for(request: HttpRequest, job_id: UUID) -> Job:
    return get_object_or_404(Job, id=job_id, owner=request.user.pk)


@require_safe
@never_cache
@login_required
def detail(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = _job_for(request, job_id)
    is_poll = "HX-Request" in request.headers
    if job.state == Job.State.DONE:
        address = job.next_url or settings.LOGIN_REDIRECT_URL
        return HttpResponseClientRedirect(address) if is_poll else redirect(address)
    age = timezone.now() - job.created_at
    known = handlers().get(job.kind)
    context = {
        "job": job,
        "title": known.title if known else "Working on it",
        "poll_ms": 250 if age < QUICK_POLL_FOR else 1500,
        "is_late": job.state == Job.State.QUEUED and age > LONG_WAIT,
    }
    return render(request, "jobs/progress.html" if is_poll else "jobs/detail.html", context)


@require_POST
@login_required
def cancel(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = _job_for(request, job_id)
    queueing.cancel(job)
    return redirect(job)


@require_POST
@login_required
@rate_limit("job-retry", "10/m")
def retry(request: HttpRequest, job_id: UUID) -> HttpResponse:
    job = _job_for(request, job_id)
    if job.can_retry:
        queueing.retry(job)
    return redirect(job)
