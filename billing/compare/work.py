"""How much one request may ask for. Work goes by slots, so finer or longer usage allows fewer rates."""

from datetime import date

from accounts.usage.series import Usage
from billing.compare.changes import follows_the_rate
from billing.compare.comparison import calendar_of, count_rates
from billing.compare.scenario import BadScenario, Scenario
from billing.whatif.quarter_hours import PLAN_STEP_S
from tariffs.terms.book import Book

# Each is a sum over the rates asked for.
MOST_SLOTS = 20_000_000  # 38 rates on a year of minutes, or 57 on ten years of quarter hours
MOST_CHANGED_SLOTS = 9_000_000  # where each rate has usage of its own: 6 rates on the largest grid
MOST_PLANNED_SLOTS = 240_000  # 6 rates with a battery, on up to 13 months of quarter hours


def check_work(usage: Usage, book: Book, scenario: Scenario, today: date) -> None:
    """Raises `BadScenario`, which says how many rates this usage allows."""
    most = (MOST_CHANGED_SLOTS if follows_the_rate(scenario.changes) else MOST_SLOTS) // len(usage)
    if scenario.changes.battery:
        priced = calendar_of(usage, book, scenario).priced
        planned = (priced.stop - priced.start) * usage.step_s // max(usage.step_s, PLAN_STEP_S)
        if planned > MOST_PLANNED_SLOTS:
            raise BadScenario("read_dates", "These bills cover too long a time to plan a battery for.")
        most = min(most, MOST_PLANNED_SLOTS // max(planned, 1))
    if count_rates(book, scenario, today) > most:
        raise BadScenario(
            "rates",
            "This is too much for one request. "
            f"With this usage and these changes, name at most {most} of the rates.",
        )
