"""A what-if's page, for any subject. One address serves the page, and to htmx only what has changed."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers

from billing.compare import BadScenario
from billing.compare.scenario import TookTooLong
from billing.explore import bills, cautions
from billing.explore.overlay import own_rate, price_on, price_usual, survey
from billing.explore.report import Answer, Report
from billing.explore.stack import Stack
from billing.explore.subject import MAIN, Subject
from billing.explore.topic import Topic
from billing.explore.topics import TOPICS
from billing.explore.trial import Trial
from tariffs.terms.describe import listing

Context = dict[str, Any]

_CORRECT = Answer("Correct the marked answer to see the result.")
_CANNOT = Answer("This cannot be worked out.")


@dataclass(frozen=True)
class Card:
    topic: type[Topic]
    link: str
    why_not: str | None

    @property
    def title(self) -> str:
        return self.topic.title

    @property
    def blurb(self) -> str:
        return self.topic.blurb

    @property
    def is_main(self) -> bool:
        return self.topic.slug in MAIN


class Refused(Exception):
    """The what-if is not priced, for this reason."""

    def __init__(self, answer: Answer, *details: str) -> None:
        self.report = Report(answer, list(details))


def cards(subject: Subject) -> list[Card]:
    return [Card(TOPICS[slug], subject.link(slug), TOPICS[slug].why_not(subject)) for slug in subject.offered]


def show(request: HttpRequest, subject: Subject, slug: str) -> HttpResponse:
    if slug not in subject.offered:
        raise Http404
    context = {**subject.context, "subject": subject, "title": TOPICS[slug].title}
    if why_not := TOPICS[slug].why_not(subject):
        open_cards = [card for card in cards(subject) if not card.why_not]
        return render(request, "whatif/unavailable.html", context | {"why": why_not, "cards": open_cards})
    stack = Stack(subject, slug, request.GET.dict())
    is_htmx = "HX-Request" in request.headers
    if is_htmx and "row" in request.GET:
        response = render(request, "whatif/parts/rate_row.html", _one_row(stack, request.GET["row"]))
    else:
        context |= _answer(stack) | _controls(stack, request.headers.get("X-Form-Shape", ""))
        response = render(request, f"whatif/{'update' if is_htmx else 'page'}.html", context)
        if is_htmx:
            response["HX-Replace-Url"] = stack.link()
    patch_vary_headers(response, ["HX-Request"])
    return response


def try_out(stack: Stack) -> Trial:
    """Raises `Refused`, having put any message that belongs to a field at that field."""
    subject, topic = stack.subject, stack.topic
    if not topic.is_valid():
        raise Refused(_CORRECT)
    if broken := next((other for other in stack.others if not other.is_valid()), None):
        raise Refused(Answer(f"{broken.title} has an answer that needs correcting. Change it, or remove it."))
    if waiting := next(filter(None, (one.waiting_for() for one in stack.topics)), None):
        raise Refused(waiting)
    try:
        after = price_usual(subject, stack.scenario(stack.topics), stack.rate)
        before = price_usual(subject, stack.scenario(stack.others), stack.rate) if stack.others else None
    except BadScenario as refusal:
        if name := topic.field_at(refusal.field):
            topic.add_error(name, refusal.says)
            raise Refused(_CORRECT) from None
        if refusal.field == "programs":
            names = listing(subject.book.program(code).name for code in subject.joined)
            hints = ["Remove one of them."] * bool(stack.others) + [f"You are in {names} today."] * bool(
                names
            )
            raise Refused(Answer(refusal.says), *hints) from None
        raise Refused(_CANNOT, refusal.says) from None
    today = subject.today
    trial = Trial(subject, before or price_on(subject, today.scenario, today, own_rate(subject).code), after)
    _check_allowed(topic, trial)
    if not stack.rate and (code := topic.best_rate(trial)):
        return Trial(subject, trial.before, price_on(subject, after.scenario, after.every, code))
    return trial


def _check_allowed(topic: Topic, trial: Trial) -> None:
    result = trial.result
    own = [fault for fault in result.size_faults if topic.size_field and fault.startswith(topic.program.name)]
    if own:
        says = " ".join(filter(None, (*own, topic.limit_words(trial))))
        topic.add_error(topic.size_field if topic.size_field in topic.fields else None, says)
        raise Refused(Answer(f"{trial.subject.book.name} would not allow this size."), says)
    if not result.eligible:
        raise Refused(Answer(f"{trial.subject.book.name} would not allow this on any rate."), *result.reasons)


def _answer(stack: Stack) -> Context:
    try:
        return _priced(stack, try_out(stack))
    except Refused as refused:
        return {"report": refused.report, "warnings": stack.left_out}
    except TookTooLong as refusal:  # a report may plan the battery on a second rate
        return {"report": Report(_CANNOT, [refusal.says]), "warnings": stack.left_out}


def _priced(stack: Stack, trial: Trial) -> Context:
    subject, topic = stack.subject, stack.topic
    report = topic.report(trial)
    report.details += cautions.details(stack, trial)
    joins = [code for code in trial.after.scenario.programs or {} if code not in subject.joined]
    return {
        "report": report,
        "trial": trial,
        "warnings": [
            *stack.left_out,
            *cautions.of_usage(subject),
            *cautions.of_rate(stack, trial),
            *report.warnings,
        ],
        "basis": cautions.basis(subject),
        "whole_span": bills.whole_span(trial),
        "each_bill": bills.each_bill(trial),
        "rate_rows": _rate_rows(stack, trial),
        "closed_rates": [result for result in trial.after.every.rates if not result.eligible],
        "assumptions": cautions.assumptions(trial, report),
        "joins": [p for p in subject.book.programs if p.code in joins and not p.closed],
        "is_own_rate": trial.result.code == own_rate(subject).code,
        "saved_query": urlencode(stack.query()),
        "saved_name": " + ".join(one.summary() for one in reversed(stack.topics))[:80],
    }


def _rate_rows(stack: Stack, trial: Trial) -> list[bills.RateRow]:
    today, waits = own_rate(stack.subject).total, trial.after.scenario.changes.battery
    rows = []
    for result in trial.after.every.ranked:
        is_shown = result.code == trial.result.code
        result = trial.result if is_shown else result
        change = None if waits and not is_shown else result.total - today
        rows.append(bills.RateRow(result, stack.link(rate=result.code), is_shown, change))
    return rows


def _one_row(stack: Stack, code: str) -> Context:
    """A battery is planned for the other rates one request at a time."""
    subject = stack.subject
    if not all(topic.is_valid() for topic in stack.topics):
        raise Http404
    try:
        scenario = stack.scenario(stack.topics)
        every = survey(subject, scenario)
    except BadScenario:
        raise Http404 from None
    if all(result.code != code for result in every.ranked):
        raise Http404
    link = stack.link(rate=code)
    try:
        result = price_on(subject, scenario, every, code).result
    except TookTooLong:
        return {"row": bills.RateRow(every.rate(code), link, False, None), "took_too_long": True}
    return {"row": bills.RateRow(result, link, False, result.total - own_rate(subject).total)}


def _controls(stack: Stack, old_shape: str) -> Context:
    """The form is sent again only if it has other fields or messages, so that typing is not disturbed."""
    topic, subject = stack.topic, stack.subject
    shape = ",".join(field.name + "!" * bool(field.errors) for field in topic)
    stacked = {one.slug for one in stack.topics}
    return {
        "form": topic,
        "shape": shape,
        "sends_form": shape != old_shape or bool(topic.errors),
        "is_unfolded": any(f"{name}!" in f"{shape},{old_shape}".split(",") for name in topic.more),
        "action": subject.address(topic.slug),
        "carried": stack.carried(),
        "stacked": [
            (
                other.title,
                other.is_valid() and other.summary(),
                stack.link(other.slug),
                stack.link(without=other),
            )
            for other in stack.others
        ],
        "addable": [
            (card.title, stack.link(card.topic.slug))
            for card in cards(subject)
            if not card.why_not and card.topic.slug not in stacked
        ],
    }
