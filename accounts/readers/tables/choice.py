"""Picks, of all a meter's figures in a table, those that give its energy in each direction."""

import re
from dataclasses import replace

import numpy as np

from accounts.readers.answers import Answers
from accounts.readers.channels import WH_PER, Floats, Flow
from accounts.readers.errors import Ambiguous, quoted
from accounts.readers.tables.figures import Figures, looks_like_a_count
from accounts.readers.tables.headings import PART, is_banked, meaning, words_of

# For each direction, the figures that add up to it.
Chosen = dict[Flow, list[Figures]]

NO_COLUMN, ALL_COLUMNS = "none", "all"

_WHOLE = r"total|whole (home|house)|all|combined|overall"
_STATISTIC = r"max(imum)?|min(imum)?|highest|lowest|peak"
_PERIOD = r"night|discount|saver|economy|intermediate|standard|weekend|holiday|critical|low|free"
_DRAWN = {Flow.DELIVERED, Flow.USED, Flow.NET}
_AVERAGE = r"avg|average|mean"
_MAIN = r"main( [abc123]| (panel|feed|meter|service|breaker))?( k?wh?s?)?$"
_EARLIER, _LATER = r"previous|prior|prev|start|begin(ning)?|opening", r"current|present|end(ing)?|closing"


def choose(every: list[Figures], answers: Answers) -> Chosen:
    named = {
        Flow.DELIVERED: _named(every, answers.column),
        Flow.RECEIVED: _named(every, answers.received_column),
    }
    taken = [figures for alike in named.values() for figures in alike]
    usable = [f for f in every if not f.meaning.other and not f.meaning.fuel and f not in taken]
    if named[Flow.DELIVERED]:
        if not answers.received_column and not named[Flow.DELIVERED][0].values.min() < 0:
            _ask_about_exports([f for f in _whole_home(usable) if not f.says("mains")])
        usable = [f for f in usable if f.flow in (Flow.RECEIVED, Flow.GENERATED) or f.is_power]
    power = [figures for figures in usable if figures.is_power]
    energy = _plainest([figures for figures in usable if not figures.is_power], bool(power))
    stand_in = not energy and not named[Flow.DELIVERED]
    rivals = _as_a_monitor_means(_whole_home(power if stand_in else energy))
    chosen = {flow: alike for flow, alike in named.items() if alike}
    for flow in Flow:
        alike = [figures for figures in rivals if figures.flow is flow]
        needless = flow in (Flow.USED, Flow.PRODUCED) and Flow.DELIVERED in chosen
        needless |= flow is Flow.USED and Flow.NET in chosen and not any(f.meaning.flow for f in alike)
        if alike and flow not in chosen and not needless:
            sent = flow in (Flow.RECEIVED, Flow.GENERATED)
            added = is_named(ALL_COLUMNS, answers.received_column if sent else answers.column)
            chosen[flow] = alike if added and flow is not Flow.PRODUCED else _one_whole(alike, flow)
    if chosen and chosen.keys() <= {Flow.DELIVERED, Flow.USED}:
        _ask_if_sent([f for f in every if is_banked(f.name) and np.nan_to_num(f.values).any()])
    if chosen and not stand_in and (demand := _billed_demand(power)):
        chosen[Flow.DEMAND] = [demand]
    return chosen


def is_named(name: str, answer: str | None) -> bool:
    """A monitor's mains may be named without their legs."""
    return answer is not None and words_of(answer) in (words_of(name), words_of(_without_leg(name)))


def _without_leg(name: str) -> str:
    return re.sub(r"(?i)(?<=mains)[ _-]?[abc123]\b", "", name)


def _named(every: list[Figures], answer: str | None) -> list[Figures]:
    named = {figures.name: figures for figures in reversed(every) if is_named(figures.name, answer)}
    return list(named.values())


def _plainest(energy: list[Figures], beside_power: bool) -> list[Figures]:
    """Figures that say they are energy outrank bare ones, and usage outranks the dial that it came from."""
    stated = [figures for figures in energy if figures.meaning.energy]
    if stated or beside_power:
        energy = stated
    plain = [f for f in energy if f.meaning.unit]
    if not any(f.flow in _DRAWN and not f.says(f"{_AVERAGE}|max(imum)?|min(imum)?") for f in plain):
        billed = any(figures.says("^delivery$") for figures in energy)
        plain = [f for f in energy if f.flow is Flow.USED] if billed else []
    if plain:
        # Beside kilowatt-hours, a bare "Delivery" or "Generation" is a charge.
        energy = [f for f in energy if f in plain or f.flow is Flow.RECEIVED or _is_solar(f)]
    if len(energy) < 2:
        return energy
    dials = [figures for figures in energy if _is_dial(figures)]
    # A dial that has stood still, as exports do in a dark month, would pass for usage that never varies.
    still = [f for f in energy if dials and f not in dials and np.nanmin(f.values) == np.nanmax(f.values)]
    usage = [figures for figures in energy if figures not in dials and figures not in still]
    flows = {figures.flow for figures in usage}
    if flows & _DRAWN:
        flows |= _DRAWN
    return usage + _dials_as_usage([figures for figures in dials if figures.flow not in flows]) or still


def _is_solar(figures: Figures) -> bool:
    return figures.flow in (Flow.GENERATED, Flow.PRODUCED) and _often_zero(figures)


def _often_zero(figures: Figures) -> bool:
    return bool(0.3 < np.mean(np.nan_to_num(figures.values) == 0) < 1)


def _ask_about_exports(others: list[Figures]) -> None:
    """Once the member has picked one of several like columns, another may be what they sent back."""
    if any(figures.flow in (Flow.RECEIVED, Flow.GENERATED) for figures in others):
        return
    _ask_if_sent([f for f in others if f.flow is Flow.USED and not f.is_power and _often_zero(f)])


def _ask_if_sent(likely: list[Figures]) -> None:
    if likely:
        choices = _choices(likely) | {NO_COLUMN: "None of them"}
        raise Ambiguous(
            "Are any of these figures energy that you sent back to the grid?", "received_column", choices
        )


def _choices(alike: list[Figures]) -> dict[str, str]:
    return {f.name: f"{quoted(f.name, '')}: {np.nansum(f.values):,.0f} in all" for f in alike[:40]}


def _is_dial(figures: Figures) -> bool:
    return figures.says(f"({_EARLIER}|{_LATER}) (meter )?read(ing)?") or looks_like_a_count(figures)


def _dials_as_usage(dials: list[Figures]) -> list[Figures]:
    """A row that gives the dial at both its ends needs no neighbour."""
    earlier, later = ([figures for figures in dials if figures.says(side)] for side in (_EARLIER, _LATER))
    if len(earlier) != 1 or len(later) != 1 or earlier[0].rows is not later[0].rows:
        return dials
    rises = later[0].values - earlier[0].values
    return [replace(later[0], name="Usage", values=np.where(rises < 0, np.nan, rises), from_dial=True)]


def _whole_home(every: list[Figures]) -> list[Figures]:
    """A home monitor's mains carry everything; its circuits and devices are only parts of them."""
    mains = [figures for figures in every if figures.says("mains")]
    mains = mains or [figures for figures in every if figures.says(_MAIN)]
    if not mains:
        return every
    return mains + [f for f in every if f not in mains and (f.flow is Flow.PRODUCED or f.says("grid"))]


def _as_a_monitor_means(every: list[Figures]) -> list[Figures]:
    """Mains are net of any solar. Beside a grid figure, generation is all that the panels made."""
    metered = any(figures.flow is Flow.NET and figures.says("grid") for figures in every)

    def meant(figures: Figures) -> Figures:
        if metered and figures.flow is Flow.GENERATED:
            return replace(figures, meaning=replace(figures.meaning, flow=Flow.PRODUCED))
        if not figures.meaning.flow and figures.says("mains [abc123]"):
            return replace(figures, meaning=replace(figures.meaning, flow=Flow.NET))
        return figures

    return list(map(meant, every))


def _one_whole(alike: list[Figures], flow: Flow) -> list[Figures]:
    alike = _distinct(alike)
    parts = [figures for figures in alike if figures.says(PART) and not figures.is_power]
    parts = parts or [figures for figures in alike if figures.says("mains?|phase|leg|l [123]")]
    wholes = [figures for figures in alike if figures not in parts or figures.says(_WHOLE)]
    if len(wholes) == len(alike) > 1 and all(figures.says(PART) for figures in alike):
        wholes = []  # "Total on-peak" and "Total off-peak"
    monitors = {_without_leg(figures.name) for figures in parts if figures.says("mains [abc123]")}
    if len(monitors) > 1:  # one may hang from the other
        raise _which(flow, {name: quoted(name, "") for name in sorted(monitors)[:40]})
    if not wholes or (len(wholes) == len(alike) and _take_turns(alike)):
        return alike
    if parts and not any(f.says(_WHOLE) or _size([f]) >= 0.9 * _size(parts) for f in wholes):
        # Too small to be the whole, they are more periods of the day, or something else altogether.
        if any(f.says("off ?(peak|pk)") for f in parts) and all(f.says(_PERIOD) for f in wholes):
            return alike
        if flow is not Flow.PRODUCED:
            raise _which(flow, _choices(alike))
    for narrower in (
        lambda f: not f.says(_STATISTIC),
        lambda f: f.is_power or not f.says(_AVERAGE),
        lambda f: _is_sum_of_others(f, alike),
        lambda f: f.says(_WHOLE),
        lambda f: f.meaning.unit,
        lambda f: meaning(f.column.heading).energy,
        lambda f: _filled(f) > 0.6 * max(map(_filled, alike)),
    ):
        wholes = (list(filter(narrower, wholes)) or wholes) if len(wholes) > 1 else wholes
    if len(wholes) == 1:
        return wholes
    if flow is Flow.PRODUCED:
        return [max(wholes, key=lambda figures: float(np.nansum(np.abs(figures.values))))]
    raise _which(flow, _choices(wholes), addable=len(wholes) == len(alike))


def _size(alike: list[Figures]) -> float:
    return float(sum(np.abs(_scaled(figures)).sum() for figures in alike))


def _which(flow: Flow, choices: dict[str, str], addable: bool = True) -> Ambiguous:
    choices = choices | ({ALL_COLUMNS: "All of them, added up"} if addable else {})
    if flow in (Flow.RECEIVED, Flow.GENERATED):
        return Ambiguous(
            "Which figures are the energy that you sent back to the grid?", "received_column", choices
        )
    return Ambiguous(
        "Which figures are the electricity that your home drew from the grid?", "column", choices
    )


def _filled(figures: Figures) -> int:
    return int(np.count_nonzero(~np.isnan(figures.values)))


def _scaled(figures: Figures) -> Floats:
    return np.nan_to_num(figures.values) * WH_PER.get(figures.meaning.unit or "", 1e3)


def _distinct(alike: list[Figures]) -> list[Figures]:
    """Drops figures that are all zero, or that only repeat others. Parts may be equal by chance."""
    alike = [figures for figures in alike if np.nan_to_num(figures.values).any()] or alike[:1]
    seen: dict[tuple[int, bytes], Figures] = {}
    for place, figures in enumerate(alike):
        key = (place, b"") if figures.says(PART) else (id(figures.rows), np.rint(_scaled(figures)).tobytes())
        seen.setdefault(key, figures)
    return list(seen.values())


def _take_turns(alike: list[Figures]) -> bool:
    """Whether no row fills more than one of them, as with actual and estimated usage."""
    if len(alike) < 2 or any(
        f.rows is not alike[0].rows or f.meaning.unit != alike[0].meaning.unit for f in alike
    ):
        return False
    return bool(np.sum([~np.isnan(figures.values) for figures in alike], axis=0).max() == 1)


def _is_sum_of_others(figures: Figures, alike: list[Figures]) -> bool:
    others = [other for other in alike if other is not figures]
    if not 2 <= len(others) <= 60 or any(other.rows is not figures.rows for other in others):
        return False
    return bool(np.allclose(_scaled(figures), np.sum(list(map(_scaled, others)), axis=0), rtol=0.01, atol=25))


def _billed_demand(power: list[Figures]) -> Figures | None:
    peaks = [
        f for f in power if not f.says(f"{_AVERAGE}|min(imum)?|contract") and f.flow is not Flow.RECEIVED
    ]
    return max(peaks, key=lambda f: (f.says("bill(ed|ing)"), not f.says("(on|off|mid) ?peak")), default=None)
