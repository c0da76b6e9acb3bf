"""Keeps each email, encrypted, until a worker has handed it to the mail server."""

import json
from datetime import datetime, timedelta
from email.utils import make_msgid, parseaddr

from django.core.mail import EmailMessage, EmailMultiAlternatives
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accounts import jobs
from accounts.models import LinkCode, OutgoingMail, ServiceAccount, User
from tariffs.models import Utility

SEND_NOW, SEND_LATER = "send-mail", "send-mail-later"
Purpose = OutgoingMail.Purpose
# Someone is waiting for these, so they do not queue behind a study.
AWAITED = (Purpose.SIGN_IN, Purpose.LINK_CODE)
USUAL_LIFE = timedelta(days=14)
LIST_EXPIRED_FOR = timedelta(days=7)


@transaction.atomic
def post(
    message: EmailMessage,
    purpose: OutgoingMail.Purpose,
    *,
    member: User | None = None,
    account: ServiceAccount | None = None,
    code: LinkCode | None = None,
    life: timedelta = USUAL_LIFE,
) -> None:
    """Has a worker send a message, once the current transaction commits, and try until its `life` is over.

    It is dropped if the `member`, `account` or `code` is deleted first, and it lives no longer than the code.
    """
    mail = OutgoingMail.objects.create(
        purpose=purpose,
        to=", ".join(message.recipients()),
        content=_packed(message),
        member=member,
        account=account,
        code=code,
        utility=account.utility if account else Utility.objects.sole(),
        expires_at=code.expires_at if code else timezone.now() + life,
    )
    _submit(mail)


def _submit(mail: OutgoingMail) -> None:
    job = jobs.submit(SEND_NOW if mail.purpose in AWAITED else SEND_LATER, {"mail": mail.pk})
    OutgoingMail.objects.filter(pk=mail.pk).update(job=job)


def _packed(message: EmailMessage) -> str:
    # With one id for every try, a mailbox can drop the copy that a killed worker causes.
    message_id = make_msgid(domain=parseaddr(message.from_email)[1].rpartition("@")[2] or "localhost")
    parts = ("subject", "body", "from_email", "to", "cc", "bcc", "reply_to", "alternatives")
    headers = {"Message-ID": message_id, **message.extra_headers}
    return json.dumps({name: getattr(message, name, None) for name in parts} | {"headers": headers})


def message_in(mail: OutgoingMail) -> EmailMessage:
    return EmailMultiAlternatives(**json.loads(mail.content))


@transaction.atomic
def try_again(key: int, now: datetime) -> bool:
    """Ends the wait before the next try, or tries mail that was refused. False if it has expired or gone."""
    mail = OutgoingMail.objects.select_for_update().filter(pk=key, expires_at__gt=now).first()
    if mail is None:
        return False
    if mail.job:
        jobs.retry(mail.job)
    else:
        _submit(mail)
    return True


def clear_expired(now: datetime) -> None:
    """Forgets what expired mail said. Staff can see for a while longer who did not get it."""
    OutgoingMail.objects.filter(expires_at__lt=now - LIST_EXPIRED_FOR).delete()
    OutgoingMail.objects.filter(~Q(content=""), expires_at__lte=now).update(content="")
