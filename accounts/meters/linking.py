"""Links a member to their account in the utility's records, by a one-time code."""

import re
import secrets
from datetime import datetime, timedelta

from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import Q, Value
from django.db.models.functions import Replace, Upper
from django.template.loader import render_to_string
from django.utils import timezone

from accounts.jobs import submit
from accounts.keys.codes import digest_of, possible_digests
from accounts.mail import mail_subject, post, sender_name
from accounts.meters.occupancies import FOLLOWED, copy_billing
from accounts.models import Job, LinkCode, Occupancy, OutgoingMail, ServiceAccount, User
from accounts.store.changes import lock, save_account, usage_changed
from accounts.store.sources import drop_made_up

EMAIL_CODE = "email-link-code"
EMAILED_LIFE = timedelta(hours=1)
ISSUED_LIFE = timedelta(days=30)  # long enough for a letter
ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # nothing that looks like something else
CODE_LENGTH = 8


class WrongCode(Exception):
    """Says the same whether the number or the code was wrong."""

    def __init__(self) -> None:
        super().__init__("That number and code do not match, or the code has expired. Check both.")


def bare(typed: str) -> str:
    """A number or code without the spaces, hyphens and letter case in which people differ."""
    return re.sub(r"[\s-]", "", typed).upper()


@transaction.atomic
def issue_code(occupancy: Occupancy, now: datetime, asked_by: User | None = None) -> str:
    """A new code, in place of the last one from staff or for the same member."""
    code = "".join(secrets.choice(ALPHABET) for _ in range(CODE_LENGTH))
    occupancy.codes.filter(asked_by=asked_by).delete()
    life = EMAILED_LIFE if asked_by else ISSUED_LIFE
    occupancy.codes.create(asked_by=asked_by, digest=digest_of(code), expires_at=now + life)
    return f"{code[:4]}-{code[4:]}"


def ask_for_code(account: ServiceAccount, number: str) -> None:
    """A worker looks the number up, so that not even the time taken shows whether it exists."""
    submit(EMAIL_CODE, {"account": account.pk, "number": number})


def email_code(job: Job) -> None:
    account = ServiceAccount.objects.filter(pk=job.arguments["account"]).first()
    occupancy = account and _latest_stay(account, job.arguments["number"])
    if not (account and occupancy and occupancy.email):
        return
    subject = mail_subject("Your code to link your electric account")
    with transaction.atomic():
        code = issue_code(occupancy, timezone.now(), account.owner)
        context = {"code": code, "occupancy": occupancy, "site_name": sender_name()}
        body = render_to_string("accounts/email/link_code.txt", context)
        post(
            EmailMessage(subject, body, to=[occupancy.email]),
            OutgoingMail.Purpose.LINK_CODE,
            account=account,
            code=occupancy.codes.get(digest=digest_of(bare(code))),
        )


def _latest_stay(account: ServiceAccount, number: str) -> Occupancy | None:
    stays = account.utility.occupancies.order_by("-moved_in_date")
    loosely = stays.alias(bare=Upper(Replace(Replace("number", Value("-")), Value(" "))))
    return stays.filter(number=number).first() or loosely.filter(bare=bare(number)).first()


@transaction.atomic
def link(account: ServiceAccount, number: str, code: str, now: datetime) -> None:
    """Uses the code up. Raises `WrongCode`."""
    codes = LinkCode.objects.filter(
        Q(asked_by=None) | Q(asked_by=account.owner_id),
        digest__in=possible_digests(bare(code), now),
        expires_at__gt=now,
        occupancy__utility=account.utility_id,
    )
    found = next(
        (c for c in codes.select_related("occupancy") if bare(c.occupancy.number) == bare(number)), None
    )
    # Of two who send a code at once, only one deletes it.
    if not found or not LinkCode.objects.filter(pk=found.pk).delete()[0]:
        raise WrongCode
    lock(account)
    account.occupancy = found.occupancy
    copy_billing(found.occupancy, account)
    save_account(account, ("occupancy", *FOLLOWED))
    drop_made_up(account)
    usage_changed(account)
