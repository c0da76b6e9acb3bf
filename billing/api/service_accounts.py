"""A member's service accounts."""

from datetime import date, datetime
from typing import Annotated, Any
from uuid import UUID

from django.urls import reverse
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.meters.occupancies import copy_billing
from accounts.models import ServiceAccount
from accounts.pages.accounts import MAX_ACCOUNTS
from accounts.store import save_account
from accounts.store.dates import parse_read_dates
from accounts.store.removal import delete_account
from billing.api.base import MemberView, documented, paged, refuse, reply, sent
from billing.api.errors import Conflict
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


class AccountSettings(Settings):
    """Its keys mean what they do in a `Scenario`. One that is left out stays as it is."""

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


def _save(account: ServiceAccount, given: AccountSettings) -> ServiceAccount:
    """Checks the settings as a scenario, so that an account never holds what could not be priced."""
    book, changes = book_for(account.utility), given.model_dump(mode="json", exclude_unset=True)
    settings = account_of(account).model_dump(mode="json") | changes
    billing = {key: settings[key] for key in ("utility", "current_rate", "facts", "values", "programs")}
    scenario = parse_scenario(billing)
    customer_class, programs = class_of(book, scenario), scenario.programs or {}
    one_day = calendar_for(midnight_s(today_in(book.zone), book.zone), HOUR_S, 24, book.zone)
    enrolments(book, programs, customer_class, one_day, lambda: weather_of(book))
    try:
        account.read_dates = parse_read_dates(" ".join(settings["read_dates"]))
    except ValueError as error:
        raise refuse("read_dates", str(error)) from None
    account.name, account.read_day = settings["name"], settings["read_day"]
    account.rate_code, account.study_consent = scenario.current_rate or "", settings["study_consent"]
    account.facts = checked_facts(book, scenario) | {CLASS: customer_class.value}
    account.values = checked_values(book, scenario)
    account.programs = {
        c: terms.model_dump(mode="json", exclude_defaults=True) for c, terms in programs.items()
    }
    if account.occupancy:
        copy_billing(account.occupancy, account)
    save_account(account)
    account.refresh_from_db()
    return account


class Accounts(MemberView):
    @documented(TAG, "List your accounts", [Account])
    def get(self, request: Request) -> Response:
        return paged(request, self.member.service_accounts.select_related("utility"), account_of)

    @documented(TAG, "Add an account", {201: Account}, takes=NewAccount)
    def post(self, request: Request) -> Response:
        given = sent(request, NewAccount)
        if (utility := Utility.objects.on_site().filter(slug=given.utility).first()) is None:
            raise refuse("utility", "There is no such utility here.")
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
        return reply(account_of(_save(self.account(uuid), sent(request, AccountSettings))))

    @documented(TAG, "Delete an account, with all its usage", {204: None})
    def delete(self, request: Request, uuid: UUID) -> Response:
        delete_account(self.account(uuid))
        return Response(status=204)
