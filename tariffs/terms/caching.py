"""A cache for results that are as long as a usage grid, which can have 400 slots or a million."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from threading import Lock
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

ORDINARY_SLOTS = 110_000  # three years of quarter hours
_FEWEST = 2  # so that two large calculations at once do not each drop what the other is using


def cached_by_size(
    most: int, slots_of: Callable[[Any], int]
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """As `lru_cache(most)`, but a result ten times the ordinary size takes the room of ten."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        kept: OrderedDict[Hashable, Result] = OrderedDict()
        lock = Lock()

        def slots_kept() -> int:
            return sum(max(slots_of(result), ORDINARY_SLOTS) for result in kept.values())

        @wraps(function)
        def cached(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
            key = args, tuple(kwargs.items())
            with lock:
                if key in kept:
                    kept.move_to_end(key)
                    return kept[key]
            result = function(*args, **kwargs)
            with lock:
                kept[key] = result
                while len(kept) > _FEWEST and slots_kept() > most * ORDINARY_SLOTS:
                    kept.popitem(last=False)
            return result

        return cached

    return decorate
