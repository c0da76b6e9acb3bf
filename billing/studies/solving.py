"""A search for a revenue target is a study of its own, priced again for each setting that it tries."""

from decimal import Decimal
from typing import Any

from django.db.models import Sum
from pydantic import BaseModel

from billing.models.studies import Study
from billing.studies.books import NewPrice, laid_over, solved_prices
from billing.studies.levers import Lever
from billing.studies.search import MOST_TRIALS, Trial, closest, next_setting

_KEPT = (
    *("utility_id", "before_date", "after_date", "before_terms", "after_terms", "drafts", "weather"),
    *("start_date", "mix", "customer_class", "with_uploads"),
)


class Search(BaseModel):
    lever: Lever
    target_cents: int
    before_cents: int  # at current prices, in the study that it started from
    given_prices: tuple[NewPrice, ...]  # those that earlier searches had solved
    trials: list[Trial]  # the first is the study that it started from
    setting: Decimal  # being priced now; at the end, the answer
    is_last: bool = False

    def next_setting(self) -> Decimal | None:
        lever = self.lever
        return next_setting(
            self.trials,
            self.target_cents,
            lever.slope_cents,
            step=lever.step,
            limits=lever.limits,
            prices=lever.prices,
        )

    @property
    def gap_cents(self) -> int:
        return self.trials[-1].revenue_cents - self.target_cents

    @property
    def is_met(self) -> bool:
        """Whether one more step of the prices, as they are printed, would carry revenue past the target."""
        return abs(self.gap_cents) <= max(self.lever.step_cents, Decimal(1))


def solution_for(parent: Study, lever: Lever, target_cents: int, **fields: Any) -> Study:
    """An unsaved study on the same frozen books, set to the first guess."""
    start = Trial(lever.start, _revenue_cents(parent))
    search = Search(
        lever=lever,
        target_cents=target_cents,
        before_cents=_revenue_cents(parent, "before"),
        given_prices=solved_prices(parent),
        trials=[start],
        setting=lever.start,
    )
    guess = search.next_setting()
    study = Study(parent=parent, **{name: getattr(parent, name) for name in _KEPT}, **fields)
    _try(study, search, lever.start if guess is None else guess)
    return study


def move_on(study: Study) -> bool:
    """Notes the revenue just priced on the unsaved study. True if it is now set to be priced again."""
    if study.search is None:
        return False
    search = Search.model_validate(study.search)
    if (before_cents := _revenue_cents(study, "before")) != search.before_cents:
        # The meter data has changed, so what was priced on the old data says nothing of the new.
        search.before_cents, search.trials = before_cents, []
    search.trials.append(Trial(search.setting, _revenue_cents(study)))
    search.is_last |= study.trial > MOST_TRIALS
    setting = None if search.is_last else search.next_setting()
    best = closest(search.trials, search.target_cents)
    if setting is None and not search.is_last and best != search.trials[-1]:
        # The report is written from the last pricing, so that must be the best one.
        setting, search.is_last = best.setting, True
    _try(study, search, search.setting if setting is None else setting)
    return setting is not None


def _try(study: Study, search: Search, setting: Decimal) -> None:
    search.setting = setting
    study.search = search.model_dump(mode="json")
    study.solved_prices = laid_over(search.given_prices, search.lever.prices(setting))


def _revenue_cents(study: Study, side: str = "after") -> int:
    return int(study.meters.aggregate(cents=Sum(f"{side}_revenue_cents"))["cents"] or 0)
