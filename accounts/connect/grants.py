"""A grant's life: the member's consent, the jobs that sync it, and its end."""

import re
from datetime import datetime, timedelta

from django.db import transaction
from django.urls import reverse

from accounts.connect.client import Denied, OffHost, Tokens, TryLater, client_for, is_registered
from accounts.connect.lookup import grant_of
from accounts.jobs import cancel, submit
from accounts.models import Custodian, Grant, Job, ServiceAccount, UsageSource
from accounts.readers import Answers
from accounts.store.changes import lock
from accounts.store.sources import remove_source

SYNC_NOW, SYNC_LATER = "green-button-fetch", "green-button-sync"
# If a job is lost or cancelled, its grant comes due again by itself.
SAFETY_NET = timedelta(hours=2)
LONGEST_URI = 500


class NotConnected(Exception):
    """Consent did not end in a grant. The message is a sentence for the member."""


def subscription_in(address: str) -> str:
    """The part of an address that all of one subscription's resources share."""
    named = re.search(r"/Subscription/([^/?#]+)", address, re.IGNORECASE)
    return (named[1] if named else address.partition("?")[0].rstrip("/"))[:LONGEST_URI]


def token_fields(tokens: Tokens, now: datetime) -> dict[str, object]:
    expires_at = None if tokens.life_seconds is None else now + timedelta(seconds=tokens.life_seconds)
    return {
        "access_token": tokens.access_token,
        "refresh_token": tokens.refresh_token,
        "expires_at": expires_at,
    }


def connect(
    account: ServiceAccount, custodian: Custodian, code: str, redirect_uri: str, verifier: str, now: datetime
) -> Job:
    """Trades the code from the member's consent for a grant, and starts the first fetch."""
    try:
        with client_for(custodian) as client:
            tokens = client.exchange(code, redirect_uri, verifier)
        if not tokens.resource_uri:
            raise TryLater("Your utility did not say where your usage is")
        if not is_registered(custodian, tokens.resource_uri):
            raise OffHost
    except Denied:
        raise NotConnected("Your utility did not confirm your permission. Please try again.") from None
    except TryLater as error:
        raise NotConnected(f"{error}, so nothing was linked. Please try again later.") from None
    with transaction.atomic():
        lock(account)
        grant = Grant.objects.create(
            source=_source_for(account, custodian, subscription_in(tokens.resource_uri)),
            custodian=custodian,
            scope=tokens.scope or custodian.scope,
            resource_uri=tokens.resource_uri,
            authorization_uri=tokens.authorization_uri.rstrip("/")[:LONGEST_URI],
            subscription=subscription_in(tokens.resource_uri),
            **token_fields(tokens, now),
        )
        return start_sync(grant, now, watched=True)


def _source_for(account: ServiceAccount, custodian: Custodian, subscription: str) -> UsageSource:
    """Linking again keeps what was fetched before."""
    if old := grant_of(account):
        if old.subscription == subscription:
            old.access_token = old.refresh_token = ""  # Revoking these could end the new permission too.
        source, same_custodian = old.source, old.custodian_id == custodian.pk
        disconnect(old, forget=False, keep_empty=same_custodian)
        if same_custodian:
            source.answers, source.question = {}, {}
            source.save(update_fields=["answers", "question"])
            return source
    name = f"Green Button from {'the demonstration utility' if custodian.is_demo else custodian}"
    return account.sources.create(
        kind=UsageSource.Kind.GREEN_BUTTON, name=name[:200], made_up=custodian.is_demo
    )


@transaction.atomic
def start_sync(grant: Grant, now: datetime, *, watched: bool = False) -> Job:
    """A grant has one job at a time, since a refresh token may work only once."""
    account = grant.source.account
    lock(account)
    source = UsageSource.objects.select_related("job").get(pk=grant.source_id)
    kind = SYNC_NOW if watched else SYNC_LATER
    if last := source.job:
        # A member who is watching does not wait behind the night's queue.
        waiting = Job.objects.filter(pk=last.pk, kind=SYNC_LATER, state=Job.State.QUEUED)
        jumps_queue = watched and waiting.update(state=Job.State.CANCELLED)
        if last.is_active and not jumps_queue:
            return last
        Job.objects.filter(pk=last.pk, kind=SYNC_LATER).delete()
    job = submit(
        kind,
        {"grant": grant.pk},
        owner=account.owner,
        next_url=reverse("accounts:source_done", args=[account.uuid, source.uuid]),
        back_url=reverse("accounts:usage", args=[account.uuid]),
    )
    UsageSource.objects.filter(pk=source.pk).update(job=job)
    Grant.objects.filter(pk=grant.pk).update(due_at=now + SAFETY_NET)
    return job


def answer(grant: Grant, answers: Answers, now: datetime) -> Job:
    """Fetches again, now that the member has said which meter is theirs."""
    grant.source.answers |= answers.model_dump(exclude_none=True)
    grant.source.question = {}
    grant.source.save(update_fields=["answers", "question"])
    return start_sync(grant, now, watched=True)


@transaction.atomic
def disconnect(grant: Grant, *, forget: bool, keep_empty: bool = False) -> None:
    """Ends the link, and has the custodian told. With `forget`, the readings go too."""
    source = grant.source
    lock(source.account)
    if source.job:
        cancel(source.job)
    grant.delete()
    UsageSource.objects.filter(pk=source.pk).update(question={})
    if forget or not (source.is_read or keep_empty):
        remove_source(source)
