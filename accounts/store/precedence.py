"""Which of an account's sources is used where they overlap, in words for its member."""

from dataclasses import dataclass

from accounts.models import ServiceAccount, UsageSource
from accounts.store.usage import layers_of
from accounts.usage.merge import Standing, standings
from accounts.usage.words import counted
from tariffs.terms.describe import listing

MOST_NAMED = 3
UTILITYS_RECORD = "your utility’s own record"


@dataclass(frozen=True)
class Use:
    is_whole: bool
    words: str


def uses_of(account: ServiceAccount) -> dict[UsageSource | None, Use]:
    """For each source that has readings. None stands for the utility's record of a linked account."""
    own = {source.pk: source for source in account.sources.all()}
    # A source that came between the two queries waits for the next look.
    layers = {key: one for key, one in layers_of(account).items() if len(one) and (key is None or key in own)}
    sources = [None if key is None else own[key] for key in layers]
    ranked = zip(sources, standings(*layers.values()), strict=True)
    return {source: _use(standing, sources) for source, standing in ranked}


def _use(standing: Standing, sources: list[UsageSource | None]) -> Use:
    if not standing.beaten_by:
        return Use(True, "All of it is used.")
    names = [_winner(sources[index], is_finer) for index, is_finer in standing.beaten_by.items()]
    if len(names) > MOST_NAMED + 1:
        names[MOST_NAMED:] = [counted(len(names) - MOST_NAMED, "other source")]
    if standing.is_used:
        return Use(False, f"Part of it is used. Where they overlap, we use {listing(names)}.")
    return Use(False, f"None of it is used. For these dates we use {listing(names)}.")


def _winner(source: UsageSource | None, is_finer: bool) -> str:
    if is_finer:
        return f"{source.name if source else UTILITYS_RECORD} (more detailed)"
    return f"{source.name} (newer)" if source else UTILITYS_RECORD
