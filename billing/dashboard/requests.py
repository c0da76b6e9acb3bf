"""A member asks to switch rate or join a program, and their utility's staff answer."""

from typing import Any

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils import timezone

from accounts.jobs import submit
from accounts.mail import post
from accounts.models import OutgoingMail, ServiceAccount
from accounts.store import current_rate, is_sample
from billing.dashboard import mail
from billing.dashboard.saved import Current, current_comparison
from billing.models.comparisons import MemberRequest
from billing.operations import today_in
from tariffs.terms.book import NotInBook
from tariffs.terms.describe import date_words
from tariffs.terms.schedules import Choice, Program, Rate

MAIL_REQUEST = "mail-request"
MOST_OPEN = 10
Kind, State = MemberRequest.Kind, MemberRequest.State


class CannotRequest(ValueError):
    """Its message is a sentence for the member."""


def requests_of(account: ServiceAccount) -> QuerySet[MemberRequest]:
    """For a list, newest first. Older ones may have gone to a utility that the account named before."""
    return account.requests.defer("comparison").annotate(utility_name=F("utility__name"))


def bar_to(account: ServiceAccount, choice: Choice, current: Current) -> str:
    """Why the account cannot ask for this, if it cannot. What the usage leaves open is for staff to judge."""
    own = current_rate(account, current.book)
    if choice.ends and choice.has_ended(today_in(account.zone)):
        return f"{choice.name} is not offered from {date_words(choice.ends)}."
    if not choice.serves(account.customer_class):
        return f"{choice.name} is not for this kind of account."
    if isinstance(choice, Program):
        if choice.code in account.programs:
            return f"You are already in {choice.name}."
        if own and choice.rates and own.code not in choice.rates:
            return f"{choice.name} does not go with your rate, {own.name}."
    elif own and own.code == choice.code:
        return f"You are already on {choice.name}."
    elif current.saved.result:
        rates = current.saved.result["rates"]
        reasons = [reason for rate in rates if rate["code"] == choice.code for reason in rate["reasons"]]
        return f"You cannot have {choice.name}. {' '.join(reasons)}" if reasons else ""
    return f"{choice.name} is closed to newcomers." if choice.closed else ""


def find_choice(current: Current, kind: str, code: str) -> Rate | Program:
    try:
        return current.book.rate(code) if kind == Kind.RATE else current.book.program(code)
    except NotInBook as error:
        raise CannotRequest(str(error)) from None


def file_request(
    account: ServiceAccount,
    *,
    rate: str = "",
    program: str = "",
    holder: str,
    account_number: str = "",
    phone: str = "",
    note: str = "",
    site_url: str = "",
) -> MemberRequest:
    """Sends staff a request for one `rate` or `program`, by its code. Raises `CannotRequest`.

    A linked account's number is taken from its link. A new rate replaces one that is still waiting.
    """
    if bool(rate) == bool(program):
        raise CannotRequest("Ask for one rate or one program.")
    kind, current = Kind.RATE if rate else Kind.PROGRAM, current_comparison(account)
    choice = find_choice(current, kind, rate or program)
    if bar := bar_to(account, choice, current):
        raise CannotRequest(bar)
    number = account.occupancy.number if account.occupancy else account_number.strip()
    if not (number and holder.strip()):
        raise CannotRequest("Give the name and the account number on your bill, so that staff can find you.")
    own = current_rate(account, current.book)
    request = MemberRequest(
        account=account,
        utility=account.utility,
        kind=kind,
        code=choice.code,
        name=choice.name,
        from_rate=own.code if own else "",
        holder=holder.strip(),
        account_number=number,
        is_linked=bool(account.occupancy),
        phone=phone,
        note=note,
        comparison=current.saved.result,
        made_up=is_sample(account),
    )
    try:
        _file(request, site_url)
    except IntegrityError:
        raise CannotRequest(
            f"You have already asked for {choice.name}, and staff have yet to answer."
        ) from None
    return request


@transaction.atomic
def _file(request: MemberRequest, site_url: str) -> None:
    waiting = request.account.requests.filter(state=State.OPEN)
    if request.kind == Kind.RATE:
        others = waiting.filter(kind=Kind.RATE).exclude(code=request.code, utility=request.utility)
        others.update(state=State.WITHDRAWN, closed_at=timezone.now())
    if waiting.count() >= MOST_OPEN:
        raise CannotRequest(f"You have {MOST_OPEN} requests waiting. Withdraw one first.")
    request.save()
    if request.utility.contact_email:
        submit(MAIL_REQUEST, {"request": request.pk, "to": "staff", "site_url": site_url})


def withdraw(request: MemberRequest) -> bool:
    """False if staff had already answered."""
    return _close(request, State.WITHDRAWN, "")


@transaction.atomic
def answer(request: MemberRequest, state: str, reply: str = "", site_url: str = "") -> bool:
    """Records staff's answer and emails it. False if the request was no longer waiting."""
    if is_closed := _close(request, state, reply):
        submit(MAIL_REQUEST, {"request": request.pk, "to": "member", "site_url": site_url})
    return is_closed


def _close(request: MemberRequest, state: str, reply: str) -> bool:
    waiting = MemberRequest.objects.filter(pk=request.pk, state=State.OPEN)
    changed = waiting.update(state=state, reply=reply, closed_at=timezone.now())
    request.refresh_from_db(fields=["state", "reply", "closed_at"])
    return bool(changed)


def mail_about(arguments: dict[str, Any]) -> None:
    request = MemberRequest.objects.defer("comparison").filter(pk=arguments["request"]).first()
    if request is None:
        return
    site_url = settings.RATELENS_URL or arguments["site_url"]
    if arguments["to"] == "staff":
        link = site_url + reverse("admin:billing_memberrequest_change", args=[request.pk])
        subject, to = f"A member’s request: {request}", request.utility.contact_email
    else:
        link = site_url + reverse("billing:comparison", args=[request.account.uuid])
        subject, to = f"{request.utility.name} has answered your request", request.account.owner.email
    message = mail.write(f"request_{arguments['to']}", subject, to, {"asked": request, "link": link})
    post(message, OutgoingMail.Purpose.REQUEST, account=request.account)
