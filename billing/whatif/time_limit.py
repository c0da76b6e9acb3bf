"""How long the solver may go on. A limit inside another can only shorten it."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_ends_s: ContextVar[float] = ContextVar("solver_ends_s", default=math.inf)


class OutOfTime(Exception):
    """The solver was stopped. What it had found so far may be far from the best, so it is never used."""

    def __init__(self) -> None:
        super().__init__(
            "Planning the battery took longer than we allow, so there is no figure for it. "
            "Try again later, or with another size or fewer rates."
        )


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    before = _ends_s.set(min(_ends_s.get(), time.monotonic() + seconds))
    try:
        yield
    finally:
        _ends_s.reset(before)


def seconds_left() -> float:
    """Raises `OutOfTime` if there are none."""
    if (left_s := _ends_s.get() - time.monotonic()) <= 0:
        raise OutOfTime
    return left_s
