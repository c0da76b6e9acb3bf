"""A study prices a home's whole year, whoever lived there and however often its meter was swapped."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from accounts.meters.stays.rows import stays_around
from accounts.meters.stays.stay import Use
from accounts.meters.stays.timeline import uses_by_meter
from accounts.models import Occupancy
from accounts.store.metered import Stretch
from tariffs.models import Utility


@dataclass(frozen=True)
class Home:
    stays: list[Occupancy]  # oldest first
    stretches: list[Stretch]  # oldest first; each runs on through any time for which the home stood empty
    start_s: int  # when the first stay began


def homes_at(utility: Utility, meters: Collection[int], end_s: int) -> dict[int, Home]:
    """The home that each meter last served before an instant. A meter that had served none is left out."""
    by_meter = {
        meter: sorted((use for use in uses if use.start_s < end_s), key=lambda use: use.start_s)
        for meter, uses in uses_by_meter(stays_around(utility, (), meters)).items()
    }
    return {
        meter: _traced_back(by_meter[meter][-1], by_meter, end_s) for meter in meters if by_meter.get(meter)
    }


def _traced_back(use: Use, by_meter: dict[int, list[Use]], end_s: int) -> Home:
    stays, stretches = [use.stay.record], [Stretch(use.meter, use.start_s, end_s, end_s)]
    while True:
        own, here = _served(use), by_meter[use.meter]
        if use is not own[0]:
            use = own[own.index(use) - 1]
            stretches.append(Stretch(use.meter, use.start_s, use.end_s, min(use.taken_s, use.stay.end_s)))
        # The meter's last user lived here too, unless the meter was taken out of their home.
        elif use is not here[0] and (earlier := here[here.index(use) - 1]) is _served(earlier)[-1]:
            use = earlier
            stays.append(use.stay.record)
            stretches[-1] = replace(stretches[-1], start_s=use.start_s)
        else:
            break
    if use is here[0]:
        # What was read before anyone moved in is not priced, but it counts among the energy left out.
        stretches[-1] = replace(stretches[-1], start_s=0)
    return Home(stays[::-1], stretches[::-1], use.start_s)


def _served(use: Use) -> list[Use]:
    return [own for own in use.stay.uses if own.serves]
