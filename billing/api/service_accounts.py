"""A member's service accounts."""

from datetime import date, datetime
from typing import Annotated, Any
from uuid import UUID

from django.http import FileResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.meters.occupancies import copy_billing
from accounts.models import ServiceAccount
from accounts.pages.accounts import MAX_ACCOUNTS
from accounts.store import named_rate, save_account
from accounts.store.changes import editing
from accounts.store.dates import parse_read_dates
from accounts.store.records import zip_of
from accounts.store.removal import delete_account
from accounts.store.utility_change import change_utility, effects_of
from billing.api.base import MemberView, documented, paged, refuse, reply, sent
from billing.api.errors import Conflict
from billing.api.usage import WhateverIsAccepted
from billing.compare import ProgramTerms, parse_scenario
from billing.compare.comparison import class_of
from billing.compare.facts import checked_facts, checked_values
from billing.compare.programs import enrolments
from billing.compare.scenario import Count, Day, Text
from billing.engine import calendar_for
from billing.operations import today_in, weather_of
from billing.whatif.meter import Settings
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.clock import HOUR_S, midnight_s
from tariffs.terms.questions import CLASS

TAG = "accounts"
BILLING = ("current_rate", "facts", "values", "programs")


class AccountSettings(Settings):
    """Its keys mean what they do in a `Scenario`. One that is left out stays as it is.

    One that is sent is replaced whole, so to change one of the `values`, send the others too.
    """

    name: Annotated[str, Field(min_length=1, max_length=80)] = "Home"
    current_rate: Annotated[str, Field(max_length=60)] | None = Field(
        None, description="Null: the standard rate"
    )
    read_day: Annotated[Count, Field(ge=1, le=31)] = 1
    read_dates: Annotated[list[Day], Field(max_length=400)] = []
    facts: dict[str, Any] = {}
    values: dict[str, Any] = {}
    programs: dict[str, ProgramTerms] = Field({}, description="Those that the account is already in")
    study_consent: bool = False


class NewAccount(AccountSettings):
    utility: Text


class OtherUtility(Settings):
    utility: Text
    dry_run: bool = Field(False, description="Say what would change, and change nothing")


class UtilityEffect(BaseModel):
    says: str
    items: list[str]


class UtilityEffects(BaseModel):
    effects: list[UtilityEffect]


class Account(BaseModel):
    id: UUID
    name: str
    utility: str
    current_rate: str | None
    read_day: int
    read_dates: list[date]
    facts: dict[str, Any]
    values: dict[str, Any]
    programs: dict[str, dict[str, Any]]
    study_consent: bool
    linked: bool = Field(description="To the utility's own records, which then set its rate and read dates")
    usage_revision: int
    created_at: datetime


def account_of(row: ServiceAccount) -> Account:
    named = {"id": row.uuid, "utility": row.utility.slug, "current_rate": row.rate_code or None}
    return Account.model_validate(vars(row) | named | {"linked": bool(row.occupancy_id)})


def _utility(slug: str) -> Utility:
    if (utility := Utility.objects.on_site().filter(slug=slug).first()) is None:
        raise refuse("utility", "There is no such utility here.")
    return utility


def _save(account: ServiceAccount, given: AccountSettings) -> ServiceAccount:
    """Checks and writes only the keys that were sent."""
    changes = given.model_dump(mode="json", exclude_unset=True)
    _set_billing(account, {key: changes[key] for key in BILLING if key in changes})
    if "read_dates" in changes:
        try:
            account.read_dates = parse_read_dates(" ".join(changes["read_dates"]))
        except ValueError as error:
            raise refuse("read_dates", str(error)) from None
    for key in changes.keys() & {"name", "read_day", "study_consent"}:
        setattr(account, key, changes[key])
    if account.occupancy:
        copy_billing(account.occupancy, account)
    save_account(account)
    account.refresh_from_db()
    return account


def _set_billing(account: ServiceAccount, changes: dict[str, Any]) -> None:
    """Checks the changes as a scenario, so that an account is never given what could not be priced."""
    book = book_for(account.utility)
    rate = named_rate(account, book)
    scenario = parse_scenario({"utility": book.slug, "current_rate": rate and rate.code} | changes)
    customer_class, programs = class_of(book, scenario), scenario.programs or {}
    if "current_rate" in changes:
        account.rate_code = scenario.current_rate or ""
        rate = named_rate(account, book)
    # The class is among the facts, but leaving it out of them does not make a shop a home.
    is_implied = "facts" in changes and rate and not rate.serves(account.customer_class)
    if account.pk and not scenario.facts.get(CLASS) and not is_implied:
        customer_class = account.customer_class
    one_day = calendar_for(midnight_s(today_in(book.zone), book.zone), HOUR_S, 24, book.zone)
    enrolments(book, programs, customer_class, one_day, lambda: weather_of(book))
    facts = checked_facts(book, scenario) if "facts" in changes else account.facts
    account.facts = facts | {CLASS: customer_class.value}
    if "values" in changes:
        account.values = checked_values(book, scenario)
    if "programs" in changes:
        account.programs = {
            code: terms.model_dump(mode="json", exclude_defaults=True) for code, terms in programs.items()
        }


class Accounts(MemberView):
    @documented(TAG, "List your accounts", [Account])
    def get(self, request: Request) -> Response:
        return paged(request, self.member.service_accounts.select_related("utility"), account_of)

    @documented(TAG, "Add an account", {201: Account}, takes=NewAccount)
    def post(self, request: Request) -> Response:
        given = sent(request, NewAccount)
        utility = _utility(given.utility)
        if self.member.service_accounts.count() >= MAX_ACCOUNTS:
            raise Conflict(f"You have {MAX_ACCOUNTS} accounts, the most that we keep. Delete one first.")
        account = _save(ServiceAccount(owner=self.member, utility=utility, name=given.name), given)
        return reply(
            account_of(account), 201, request.build_absolute_uri(reverse("api:account", args=[account.uuid]))
        )


class OneAccount(MemberView):
    @documented(TAG, "See an account", Account)
    def get(self, request: Request, uuid: UUID) -> Response:
        return reply(account_of(self.account(uuid)))

    @documented(TAG, "Change an account", Account, takes=AccountSettings)
    def patch(self, request: Request, uuid: UUID) -> Response:
        account, given = self.account(uuid), sent(request, AccountSettings)
        with editing(account):
            return reply(account_of(_save(account, given)))

    @documented(TAG, "Delete an account, with all its usage", {204: None})
    def delete(self, request: Request, uuid: UUID) -> Response:
        delete_account(self.account(uuid))
        return Response(status=204)


class ChangeUtility(MemberView):
    throttle_scope, throttle_rate = "upload", "30/h"

    @documented(
        TAG,
        "Give an account another utility",
        UtilityEffects,
        takes=OtherUtility,
        about="It clears the rate, programs and values, ends links and withdraws waiting requests. The usage "
        "that you added stays. The answer lists each effect on this account.",
    )
    def post(self, request: Request, uuid: UUID) -> Response:
        account, given = self.account(uuid), sent(request, OtherUtility)
        utility = _utility(given.utility)
        is_trial = given.dry_run and utility != account.utility
        effects = effects_of(account, utility) if is_trial else change_utility(account, utility)
        return reply(
            UtilityEffects(effects=[UtilityEffect(says=e.says, items=list(e.items)) for e in effects])
        )


class Everything(MemberView):
    throttle_scope, throttle_rate = "export-all", "10/h"
    content_negotiation_class = WhateverIsAccepted

    @documented(
        TAG,
        "Download everything",
        {(200, "application/zip"): OpenApiTypes.BINARY},
        about="Every account's readings, files, details, saved what-ifs, plans and requests.",
    )
    def get(self, request: Request) -> FileResponse:
        archive = zip_of(self.member, self.member.service_accounts.all())
        return FileResponse(archive, as_attachment=True, filename="your-data.zip")
