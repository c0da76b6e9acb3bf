"""Whose what-if it is. The pages know a `Subject`, never an account, so a visitor can use them too.

To mount them for a visitor, give a view of your own an address that ends in `<slug:slug>/`, and in it:

    subject = Subject(
        usage=typical_home,  # keep the object between requests; some results are cached by it
        book=book,
        scenario=parse_scenario({"utility": book.slug, "current_rate": code}),
        base_template="public/what_if_base.html",
        address=lambda slug: reverse("public:what_if", args=[book.slug, slug]),
        keep={"kwh": "750"},  # your own query parameters, which every form and link then carries
    )
    return billing.explore.pages.show(request, subject, slug)

`base_template` gives the h1 and has the blocks `page_title` and `account_content`; it sees `context`.
A visitor gets the four in `MAIN`, with no saving. `billing.explore.pages.cards(subject)` lists them with
their links, and `{% include "whatif/parts/cards.html" %}` draws `cards`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse

from accounts.models import ServiceAccount
from accounts.store import is_sample, usage_for
from accounts.usage.series import Usage
from billing.compare import BadScenario, Comparison, ProgramTerms, Scenario, compare, parse_scenario
from billing.operations import scenario_for, today_in, weather_of
from config.turns import take_turn
from tariffs.store import book_for
from tariffs.terms.book import Book
from tariffs.terms.caching import cached_by_size
from tariffs.weather.year import Weather

MAIN = ("solar", "community-solar", "green-power", "prepaid")
EVERY = (*MAIN, "budget-billing", "shift", "stagger", "rebate", "vehicle", "heat-pump", "battery")


@dataclass(frozen=True, eq=False)
class Subject:
    usage: Usage
    book: Book
    scenario: Scenario  # as things are today
    base_template: str
    address: Callable[[str], str]  # of a what-if's page, from its slug
    keep: Mapping[str, str] = field(default_factory=dict)
    context: Mapping[str, Any] = field(default_factory=dict)
    offered: tuple[str, ...] = MAIN
    account: ServiceAccount | None = None  # with one, what-ifs can be saved and asked for
    made_up: bool = False

    @cached_property
    def day(self) -> date:
        return today_in(self.book.zone)

    @cached_property
    def weather(self) -> Weather:
        return weather_of(self.book)

    @cached_property
    def today(self) -> Comparison:
        return self.price(self.scenario)

    @property
    def joined(self) -> dict[str, ProgramTerms]:
        """The programs that the subject is in today."""
        return self.today.scenario.programs or {}

    @cached_property
    def yearly_net_kwh(self) -> float:
        """Only to give the controls a sensible range: it stretches a few months into a year."""
        energy = self.today.energy
        return max(float(energy.delivered_kwh - energy.received_kwh), 0) * 365 / self.today.calendar.days

    @cached_property
    def why_no_weather(self) -> str | None:
        try:
            self.weather  # noqa: B018
        except BadScenario as refusal:
            return refusal.says
        return None

    def price_afresh(self, scenario: Scenario) -> Comparison:
        take_turn()
        return compare(self.usage, self.book, scenario, today=self.day, weather=lambda: self.weather)

    def price(self, scenario: Scenario) -> Comparison:
        """With a battery, the comparison's own scenario has no costs."""
        if not (changes := scenario.changes).battery:
            return self.price_afresh(scenario)
        take_turn()
        has_weather = (
            changes.solar or changes.heat_pump or any(t.kw for t in (scenario.programs or {}).values())
        )
        text = scenario.but(costs={}).model_dump_json(exclude_defaults=True)
        return _kept(self.usage, self.book, text, self.day, self.weather if has_weather else None)

    def link(self, slug: str, query: Mapping[str, str] | None = None) -> str:
        text = urlencode({**self.keep, **(query or {})}, safe=",")
        return self.address(slug) + (f"?{text}" if text else "")


@cached_by_size(8, lambda comparison: comparison.calendar.slots)
def _kept(usage: Usage, book: Book, scenario: str, today: date, weather: Weather | None) -> Comparison:
    """A battery takes seconds to plan, and a change to its price alone need not plan it again."""
    source = (lambda: weather) if weather else None
    return compare(usage, book, parse_scenario(scenario), today=today, weather=source)


def subject_for(account: ServiceAccount) -> Subject:
    """Raises `TooLittleData` or `BadScenario`."""
    book, usage = book_for(account.utility), usage_for(account)
    return Subject(
        usage=usage,
        book=book,
        scenario=scenario_for(account, book, usage),
        base_template="accounts/account_base.html",
        address=lambda slug: reverse("whatif:page", args=[account.uuid, slug]),
        context={"account": account},
        offered=EVERY,
        account=account,
        made_up=is_sample(account),
    )
