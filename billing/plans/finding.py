"""From all that a search tried, a few plans that differ in kind, and the sentence that leads them."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from accounts.usage.words import counted
from billing.compare import BadScenario, Comparison
from billing.compare.verdict import WORTH_SWITCHING, whole_dollars
from billing.plans.choices import Choice, Household, Measure
from billing.plans.results import Found, MemberPlan
from billing.plans.search import Progress, Search, Tried
from billing.plans.wishes import Goal, Wishes
from billing.plans.wording import NOUNS, describe

MOST_PLANS = 3  # beside the best that needs no equipment, and doing nothing


def check_searchable(today: Comparison) -> None:
    if not today.calendar.is_year:
        says = f"A plan needs a full year of usage, and this covers {counted(today.calendar.days, 'day')}."
        raise BadScenario("", says)
    if today.current is None:
        raise BadScenario("current_rate", "A plan starts from your own rate. Say which it is.")


def find_plans(
    today: Comparison, wishes: Wishes, progress: Progress = lambda percent, message: None
) -> Found:
    """`today` is the member's comparison as things are. Raises `BadScenario`."""
    check_searchable(today)
    household = Household(today, wishes)
    baseline = household.on_its_rate(Choice())
    search = Search(household, progress)
    search.run(baseline)
    progress(90, "Choosing the best…")
    chosen = _distinct(search)
    plans = [describe(household, choice, baseline) for choice in dict.fromkeys([*chosen, Choice()])]
    return Found(
        words=_answer(search, chosen, plans[0]),
        plans=plans,
        passed_over=list(_passed_over(search, chosen)),
        combinations=len(search.tried),
        is_exhaustive=search.is_exhaustive,
        start=today.calendar.start_date,
        end=today.calendar.end_date,
        prices_on=today.prices_on or today.inputs.today,
        notes=list(baseline.notes),
    )


def _distinct(search: Search) -> list[Choice]:
    """The best plan of each set of measures, unless some of those measures alone do as well."""
    best: dict[frozenset[Measure], Tried] = {}
    for tried in sorted(search.tried.values(), key=search.rank):
        if search.rank(tried)[0]:
            break
        kinds = frozenset(tried.choice.measures)
        if not any(better <= kinds for better in best) and _is_sure(search, tried.choice):
            best[kinds] = tried
    worthy = list(best.values())
    shortlist = worthy[:MOST_PLANS] + [t for t in worthy if not t.equipment and t.choice.measures][:1]
    exact = sorted(map(search.exactly, dict.fromkeys(shortlist)), key=search.rank)
    return [tried.choice for tried in exact if not search.rank(tried)[0]]


def _is_sure(search: Search, choice: Choice) -> bool:
    """Another rate is recommended only if it saves across the range that the readings leave open."""
    staying = replace(choice, rate=None, battery_kwh=0)
    if choice.rate is None or staying not in search.tried:
        return True
    household = search.household
    moved = household.on_its_rate(replace(choice, battery_kwh=0)).rates[0]
    stayed = household.on_its_rate(staying).rates[0]
    doubt = stayed.total - moved.total - moved.quote.least_saving_over(stayed.quote)
    return search.tried[staying].bills - search.tried[choice].bills > doubt


def _answer(search: Search, chosen: list[Choice], best: MemberPlan) -> tuple[str, str, str]:
    goal = search.household.wishes.goal
    if goal == Goal.RENEWABLE and not chosen:
        return "Nothing that you would consider covers all your use with renewable energy.", "", ""
    if not best.steps:
        already = "You are already fully renewable, and nothing" if goal == Goal.RENEWABLE else "Nothing"
        return f"{already} that you would consider is sure to beat what you have. ", "Stay as you are", "."
    steps = "One step" if len(best.steps) == 1 else f"{len(best.steps)} steps"
    figure = f"{whole_dollars(abs(best.net_saving))} a year"
    paid_off = ", with the equipment paid off." if best.up_front else "."
    if goal == Goal.RENEWABLE:
        return (
            f"{steps} would make you fully renewable, and {'save' if best.net_saving > 0 else 'cost'} you ",
            figure,
            paid_off,
        )
    if goal == Goal.BILL and best.up_front:
        subscription = sum((step.cost for step in best.steps if not step.up_front), Decimal(0))
        saving = f"{whole_dollars(best.bill_saving - subscription)} a year"
        return f"{steps} would cut your bills by ", saving, f", for {whole_dollars(best.up_front)} up front."
    if best.net_saving < 0:
        return f"You cannot stay as you are. {steps} would keep the extra cost to ", figure, "."
    only = "only " if best.net_saving < WORTH_SWITCHING else ""
    return f"{steps} would save you {only}", figure, paid_off


def _passed_over(search: Search, chosen: list[Choice]) -> Iterator[str]:
    wishes = search.household.wishes
    wanted = (
        wishes.other_rates,
        wishes.shift,
        wishes.solar,
        wishes.community_solar,
        wishes.battery,
        wishes.green_power,
    )
    best = search.tried[chosen[0]] if chosen else None
    for measure, is_wanted in zip(Measure, wanted, strict=True):
        if not is_wanted or any(measure in choice.measures for choice in chosen):
            continue
        name = NOUNS[measure][0].upper() + NOUNS[measure][1:]
        rivals = [tried for tried in search.tried.values() if measure in tried.choice.measures]
        if not rivals:
            yield f"{name}: {search.barred.get(measure, 'None is open to you.')}"
        elif best and not search.rank(rival := min(rivals, key=search.rank))[0]:
            extra = search.score(rival) - search.score(best)
            if extra < 0:
                yield f"{name} may save more, but your data cannot show that it is sure to."
            elif extra < 1:
                yield f"{name} makes no difference to the best plan."
            else:
                yield f"{name}: the best plan with it costs {whole_dollars(extra)} a year more."
