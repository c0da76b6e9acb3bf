"""The job that hands one email to the mail server, and comes back later if it is not taken."""

import logging
from contextlib import suppress
from datetime import timedelta
from typing import NoReturn

from django.core.cache import cache
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.utils import timezone

from accounts.jobs import JobPostponed, JobRefused
from accounts.mail.faults import Fault, fault_in
from accounts.mail.outbox import message_in
from accounts.models import Job, LinkCode, OutgoingMail

logger = logging.getLogger(__name__)

FIRST_WAIT = timedelta(seconds=15)
LONGEST_WAIT = timedelta(minutes=5)  # a link code lasts only an hour
# A server that says nothing holds a worker for the whole timeout, so the other mail does not try it too.
SILENT, SILENT_SECONDS = "mail-server-is-silent", 60
EXPIRED = "It expired before it could be sent."
LOCKED = "It was encrypted under a secret key that the site no longer has."


def deliver(job: Job) -> None:
    row = OutgoingMail.objects.filter(pk=job.arguments["mail"])
    if (mail := row.first()) is None:
        return
    if mail.expires_at <= timezone.now():
        row.update(content="")
        raise JobRefused(EXPIRED)
    if not mail.content:
        _put_off(mail, Fault(LOCKED))
    if problem := cache.get(SILENT):
        _put_off(mail, Fault(problem))
    try:
        hand_over(message_in(mail))
    except (OSError, ValueError) as error:
        fault = fault_in(error)
        logger.warning("%s was not sent. %s", mail, fault.sentence)
        if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
            cache.set(SILENT, fault.sentence, SILENT_SECONDS)
        _put_off(mail, fault)
    with transaction.atomic():
        # The message promises the code's whole life, so the time that it waited does not count.
        if mail.code_id:
            waited = timezone.now() - mail.created_at
            LinkCode.objects.filter(pk=mail.code_id).update(expires_at=mail.expires_at + waited)
        row.delete()


def hand_over(message: EmailMessage) -> None:
    """Sends it at once. Once the server has taken it, a fault in saying goodbye does not matter."""
    server = get_connection()
    try:
        server.open()
        server.send_messages([message])
    finally:
        with suppress(OSError):
            server.close()


def _put_off(mail: OutgoingMail, fault: Fault) -> NoReturn:
    OutgoingMail.objects.filter(pk=mail.pk).update(tries=mail.tries + 1, problem=fault.sentence)
    if fault.is_final:
        raise JobRefused(fault.sentence)
    wait = min(FIRST_WAIT * 2 ** min(mail.tries, 10), LONGEST_WAIT)
    raise JobPostponed(fault.sentence, until=min(timezone.now() + wait, mail.expires_at))
