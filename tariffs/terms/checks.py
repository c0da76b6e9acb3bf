"""What can be wrong with a book whose terms are each well formed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal, InvalidOperation
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge
from tariffs.terms.coverage import coverage_findings
from tariffs.terms.describe import dollars, listing
from tariffs.terms.faults import NOUNS, Fault, Path, fault_at
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.references import SCHEDULES, SHARED, key_of, references
from tariffs.terms.schedules import Program, Rate, Schedule, Version
from tariffs.terms.week import Moments

# Under ten, so that a slipped decimal point is caught even when the price also moved the other way.
_SUSPECT_RATIO = 8
# Terms are followed by recursion wherever they are used.
_MOST_STEPS = 500

_NUMBER_FIELDS = ("times", "times_rest_of", "floor_fact")


def check_book(book: Book) -> list[Fault]:
    """Errors and warnings. Prices are checked only once every name leads somewhere."""
    if faults := check_names(book):
        return faults
    moments = Moments(book)
    faults = [*_answer_faults(book), *_list_faults(book)]
    for section in SCHEDULES:
        for index, schedule in enumerate(getattr(book, section)):
            faults += _schedule_faults(book, moments, schedule, (section, index))
    return faults


def check_names(book: Book) -> list[Fault]:
    """The errors that leave a book unreadable: names that are repeated, unknown or circular."""
    return [*_repeats(book), *_unknowns(book)] or list(_circles(book))


def is_suspect(price: Decimal | None, before: Decimal | None) -> bool:
    """Whether the two look like one price with its decimal point in different places."""
    if not price or not before:
        return False
    return max(abs(price / before), abs(before / price)) >= _SUSPECT_RATIO


def _repeats(book: Book) -> Iterator[Fault]:
    spaces: dict[str, list[tuple[str, Path]]] = defaultdict(list)
    for section in SHARED + SCHEDULES:
        for index, term in enumerate(getattr(book, section)):
            # A charge's multiplier may name a fact or a value.
            spaces["facts" if section == "values" else section].append((key_of(term), (section, index)))
    for index, rate in enumerate(book.rates):
        spaces["rates"] += [(a.code, ("rates", index, "aliases", n)) for n, a in enumerate(rate.aliases)]
    for section, entries in spaces.items():
        seen = set()
        for key, path in entries:
            if (folded := key.casefold() if section == "rates" else key) in seen:
                yield fault_at(book, path, f"“{key}” is used twice; give each its own")
            seen.add(folded)


def _unknowns(book: Book) -> Iterator[Fault]:
    known = {section: {key_of(term) for term in getattr(book, section)} for section in SHARED + SCHEDULES}
    seen = set()
    for path, sections, key in references(book):
        if not any(key in known[section] for section in sections):
            yield fault_at(
                book, path, f"the book has no {listing((NOUNS[s] for s in sections), 'or')} “{key}”"
            )
        elif (path, key) in seen:
            yield fault_at(book, path, f"“{key}” is listed twice")
        seen.add((path, key))


def _circles(book: Book) -> Iterator[Fault]:
    for section in ("windows", "conditions", "demands", "rates"):
        needs = {
            key_of(term): [r.key for r in references(term) if r.sections == [section] and len(r.path) == 1]
            for term in getattr(book, section)
        }
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            says = f"it is defined by itself: {' → '.join(circle)}"
            yield fault_at(book, (section, list(needs).index(circle[0])), says)
            continue
        steps: dict[str, int] = {}
        for key in order:
            steps[key] = 1 + sum(steps[other] + 5 for other in needs[key])
            if steps[key] > _MOST_STEPS:
                yield fault_at(book, (section, list(needs).index(key)), "it is built from too many others")
                break


def _is_answer(fact: Fact, answer: str) -> bool:
    if fact.kind != FactKind.NUMBER:
        return answer in (fact.choices if fact.kind == FactKind.CHOICE else ("true", "false"))
    try:
        return Decimal(answer) >= 0 and (fact.at_most is None or Decimal(answer) <= fact.at_most)
    except InvalidOperation:
        return False


def _answer_faults(book: Book) -> Iterator[Fault]:
    """Each question is used as the kind of answer that it gives."""
    for index, fact in enumerate(book.facts):
        if (fact.kind == FactKind.CHOICE) != bool(fact.choices):
            yield fault_at(book, ("facts", index), "a choice lists its answers, and no other question does")
        elif fact.default is not None and not _is_answer(fact, fact.default):
            yield fault_at(book, ("facts", index), f"“{fact.default}” is not a possible answer")
    for index, condition in enumerate(book.conditions):
        if condition.fact:
            fact, path = named(book.facts, condition.fact), ("conditions", index)
            if condition.has_bounds and fact.kind != FactKind.NUMBER:
                yield fault_at(book, path, f"it has bounds, but “{fact.name}” is not a number")
            elif fact.kind != FactKind.YES_NO and not (condition.has_bounds or condition.one_of):
                yield fault_at(book, path, "say which answers pass")
            for answer in (a for a in condition.one_of if not _is_answer(fact, a)):
                yield fault_at(book, path, f"“{answer}” is not a possible answer to “{fact.question}”")
    wordy = {fact.name for fact in book.facts if fact.kind != FactKind.NUMBER}
    for reference in references(book):
        if reference.path[-1] in _NUMBER_FIELDS and reference.key in wordy:
            yield fault_at(book, reference.path, f"“{reference.key}” is not a number")


def _list_faults(book: Book) -> Iterator[Fault]:
    for index, season in enumerate(book.seasons):
        if not season.months:
            yield fault_at(book, ("seasons", index), "it has no months")
    for index, value in enumerate(book.values):
        for earlier, later in pairwise(value.amounts):
            if later.effective <= earlier.effective:
                says = f"the amount of {later.effective} must come after the one of {earlier.effective}"
                yield fault_at(book, ("values", index), says)


def _schedule_faults(book: Book, moments: Moments, schedule: Schedule, path: Path) -> Iterator[Fault]:
    if not schedule.versions and not isinstance(schedule, Program):
        yield fault_at(book, path, "it has no version, and so no prices")
    if isinstance(schedule, Rate) and schedule.merged_into and not schedule.ends:
        yield fault_at(book, path, "it merges into another rate, so give the date on which it ends")
    if isinstance(schedule, Program):
        for low, high in (
            (schedule.min_kw, schedule.max_kw),
            (schedule.min_percent_of_use, schedule.max_percent_of_use),
        ):
            if low is not None and high is not None and low > high:
                yield fault_at(book, path, f"its lower limit, {low}, is above its upper limit, {high}")
    for index, version in enumerate(schedule.versions):
        at = (*path, "versions", index)
        if schedule.has_ended(version.effective):
            yield fault_at(book, at, f"it would start after the end, on {schedule.ends}")
        yield from _twins(book, version.charges, at)
        if index:
            yield from _jumps(book, schedule.versions[index - 1], version, at)
        if isinstance(schedule, Rate):
            if not version.charges:
                yield fault_at(book, at, "it has no charges")
            for says, warning in coverage_findings(moments, version):
                yield fault_at(book, at, says, warning=warning)


def _twins(book: Book, charges: Iterable[Charge], path: Path) -> Iterator[Fault]:
    seen = set()
    for index, charge in enumerate(charges):
        if (shape := charge.model_copy(update={"price": None})) in seen:
            yield fault_at(book, (*path, "charges", index), "it is entered twice")
        seen.add(shape)


def predecessor(charge: Charge, earlier: Iterable[Charge]) -> Charge | None:
    """The earlier charge of the same label and unit; among several, the one narrowed in the same way."""
    alike = [other for other in earlier if (other.label, other.per) == (charge.label, charge.per)]
    if len(alike) > 1:
        alike = [other for other in alike if other.model_copy(update={"price": charge.price}) == charge]
    return next(iter(alike), None)


def _jumps(book: Book, earlier: Version, version: Version, path: Path) -> Iterator[Fault]:
    for index, charge in enumerate(version.charges):
        before = predecessor(charge, earlier.charges)
        if before and before.price and charge.price and is_suspect(charge.price, before.price):
            ratio = abs(charge.price / before.price)
            size = f"{ratio:.0f} times" if ratio > 1 else f"1/{1 / ratio:.0f} of"
            says = f"{dollars(charge.price)} is about {size} the {dollars(before.price)} before it"
            yield fault_at(book, (*path, "charges", index), f"{says}; check the decimal point", warning=True)
