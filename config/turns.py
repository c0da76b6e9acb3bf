"""Caps the calculations in progress in a web process, so that a thread is always left for other pages.

Code that is about to calculate, or to read a file, calls `take_turn`. The request keeps its turn until it is
answered. Outside a request, as in a job or a command, the call does nothing.
"""

import gc
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Condition

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

# Of each web process. Python runs one thread at a time, so more turns would get no more done.
THREADS = 4
TURNS = THREADS - 1
LONG_TURNS = TURNS - 1  # so that files and programs always leave one for members' sliders
# A request that waits holds a thread too. So it waits only while the turns ahead of it look like ordinary
# ones that will soon end: until the newest of them has lasted this long.
PATIENCE_S, LONG_PATIENCE_S = 5.0, 1.5
LONGEST_WAIT_S = 15.0
_LARGE_CPU_S = 0.2  # a request that took this long may have made large arrays


class Busy(Exception):
    """There is no turn to be had."""

    retry_after_s = 5

    def __init__(self) -> None:
        super().__init__("The site is busy with other calculations. Try again in a few seconds.")


@dataclass(eq=False)
class Turn:
    """One request's claim."""

    is_long: bool = False
    began_s: float = 0


class Turns:
    def __init__(self) -> None:
        self._taken: set[Turn] = set()
        self._changed = Condition()

    def take(self, turn: Turn, *, long: bool) -> None:
        """Raises `Busy`. A turn that is already held is kept, unless it must now be a long one."""
        with self._changed:
            if turn in self._taken and (turn.is_long or not long):
                return
            self.give_back(turn)
            last_s = time.monotonic() + LONGEST_WAIT_S
            while (until_s := self._worth_waiting_until(long)) is not None:
                if (wait_s := min(until_s, last_s) - time.monotonic()) <= 0:
                    raise Busy
                self._changed.wait(wait_s)
            turn.is_long, turn.began_s = long, time.monotonic()
            self._taken.add(turn)

    def give_back(self, turn: Turn) -> None:
        with self._changed:
            if turn in self._taken:
                self._taken.remove(turn)
                self._changed.notify_all()

    def _worth_waiting_until(self, long: bool) -> float | None:
        """None if a turn is free."""
        long_ones = [turn.began_s for turn in self._taken if turn.is_long]
        if long and len(long_ones) >= LONG_TURNS:
            return max(long_ones) + LONG_PATIENCE_S
        if len(self._taken) >= TURNS:
            return max(
                turn.began_s + (LONG_PATIENCE_S if turn.is_long else PATIENCE_S) for turn in self._taken
            )
        return None


turns = Turns()
_own: ContextVar[Turn | None] = ContextVar("own_turn", default=None)


def take_turn(*, long: bool = False) -> None:
    """Raises `Busy`, which becomes a 503, so call it before anything is saved.

    `long` is for work whose size the sender chooses: a file, or a scenario sent to the API.
    """
    if turn := _own.get():
        turns.take(turn, long=long)


class TurnsMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        before, began_s = _own.set(turn := Turn()), time.thread_time()
        try:
            return self.get_response(request)
        finally:
            _own.reset(before)
            turns.give_back(turn)
            # A page's forms and context hold its arrays in cycles. The collector goes by the number of
            # objects and not their size, so it would let gigabytes gather.
            if turn.began_s and time.thread_time() - began_s > _LARGE_CPU_S:
                gc.collect()

    def process_exception(self, request: HttpRequest, fault: Exception) -> HttpResponse | None:
        if not isinstance(fault, Busy):
            return None
        response = render(request, "busy.html", status=503)
        response["Retry-After"] = fault.retry_after_s
        response["Cache-Control"] = "no-store"
        response["X-Busy"] = "true"  # site.js tells this from an outage, and asks again
        return response
