"""A made-up population: its mix, and its meters as a study prices them."""

from collections.abc import Iterator
from datetime import date
from itertools import accumulate

import numpy as np
from pydantic import Field

from accounts.usage.series import Usage
from billing.compare import Scenario
from billing.engine import Account, Measured, calendar_for, prepare
from billing.engine.eligibility import may_have
from billing.models.studies import Study, StudyMeter
from billing.studies.books import Side, Terms
from billing.studies.pricing import Subject
from billing.whatif.meter import Settings
from billing.whatif.population import Population, made_up_meters
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import CustomerClass, Rate

MOST_METERS = 500_000
_THREE_PHASE_KWH = 4000  # a business that uses more in a month is taken to have three-phase service


class Mix(Settings):
    homes: int = Field(0, ge=0, le=MOST_METERS)
    businesses: int = Field(0, ge=0, le=MOST_METERS)
    home: Population = Population()
    business: Population = Population(kind="business", monthly_kwh=3000, ev_share=0)
    # The share of its class on each of these rates. The rest are on the class's standard rate.
    rate_shares: tuple[tuple[str, float], ...] = ()

    @property
    def size(self) -> int:
        return self.homes + self.businesses

    def class_of(self, position: int) -> CustomerClass:
        return CustomerClass.RESIDENTIAL if position < self.homes else CustomerClass.COMMERCIAL


def open_rates(side: Side, customer_class: CustomerClass) -> list[Rate]:
    """Those that a new meter could be put on, the standard one first."""
    rates = (rate for rate in side.book.rates_for(customer_class, side.day) if not rate.closed)
    return sorted(rates, key=lambda rate: not rate.standard)


def made_up_subjects(study: Study, terms: Terms, positions: range) -> Iterator[Subject]:
    mix = Mix.model_validate(study.mix)
    for position in positions:
        yield _subject(mix, position, terms, study.start_date, study.end_date)


def _subject(mix: Mix, position: int, terms: Terms, start_date: date, end_date: date) -> Subject:
    book, customer_class = terms.before.book, mix.class_of(position)
    population = mix.home if customer_class == CustomerClass.RESIDENTIAL else mix.business
    numbers = range(position, position + 1)
    made = made_up_meters(population, numbers, terms.weather(), start_date, end_date, book.zone)
    usage, load = made.usage(0), made.loads[0]
    facts: dict[str, str | bool] = {
        CLASS: customer_class.value,
        "phases": "3" if load.kind == "business" and load.monthly_kwh > _THREE_PHASE_KWH else "1",
    }
    rate = _drawn_rate(mix, position, terms.before) or _usual_rate(usage, facts, terms.before)
    scenario = Scenario(utility=book.slug, current_rate=rate, facts=facts)
    row = StudyMeter(position=position, label=f"Made-up {load.kind} {position + 1}")
    return Subject(row, usage, (scenario, scenario))


def _drawn_rate(mix: Mix, position: int, side: Side) -> str | None:
    own = [one for one in mix.rate_shares if side.book.rate(one[0]).serves(mix.class_of(position))]
    if not own:
        return None
    # A stream of its own, so that changing the shares changes no meter's usage.
    draw = np.random.default_rng((mix.home.seed, position, 1)).random()
    edges = accumulate(share for _, share in own)
    return next((code for (code, _), edge in zip(own, edges, strict=True) if draw < edge), None)


def _usual_rate(usage: Usage, facts: dict[str, str | bool], side: Side) -> str:
    """The standard rate, or for a meter that has outgrown it, the first in the book that it may have."""
    rates = open_rates(side, CustomerClass(str(facts[CLASS])))
    if not rates[0].conditions:
        return rates[0].code
    calendar = calendar_for(usage.start_s, usage.step_s, len(usage), side.book.zone, 1, ())
    plans = prepare(side.book, (rates[0].code,), Account(side.day, tuple(sorted(facts.items()))), calendar)
    measured = Measured(plans, usage.delivered_wh[None], usage.received_wh[None])
    return next((r for r in rates if may_have(r, measured, side.day, is_current=False)[0]), rates[0]).code
