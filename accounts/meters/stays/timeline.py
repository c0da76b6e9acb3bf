"""Works out when each meter served each stay. No two stays ever have one meter at the same time.

A meter serves a stay until the stay ends, its next meter begins, or another stay takes the meter. Someone who
takes it by moving in is the next occupant, and ends the stay. Endings are only ever brought forward here, so
no change to one stay can reopen another.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime

from accounts.meters.stays.stay import NEVER, Stay, Use
from tariffs.terms.clock import DAY_S

# Gives the start of a meter's first reading at or after an instant, or NEVER.
FirstReading = Callable[[int, int], int]
# If the old meter reads for longer than this beside the new one, it was hardly swapped out then.
OVERLAP_S = 7 * DAY_S


def settle(stays: Iterable[Stay], first_reading: FirstReading) -> None:
    """Sets every use's start and end. With each stay, pass all the stays that share a meter with it."""
    for group in _groups(stays):
        _share_swaps(group)
        _Timeline(group, first_reading).settle()


def uses_by_meter(stays: Iterable[Stay]) -> dict[int, list[Use]]:
    found = defaultdict(list)
    for stay in stays:
        for use in stay.uses:
            found[use.meter].append(use)
    return found


def came_after(other: Use, swap: Use) -> bool:
    """Whether another stay's use of a meter follows an undated swap to it, and does not come before it.

    Nothing but the order of loading can say. If the swap was loaded first, the other is the same home's next
    occupant. If the other stay already had the meter, it has been moved here from that stay's home.
    """
    is_newer = other.recorded_at >= swap.recorded_at and not other.is_undated_swap
    return is_newer and other.start_s > swap.stay.start_s


def _groups(stays: Iterable[Stay]) -> Iterator[list[Stay]]:
    """The stays, in groups that have no meter in common."""
    unplaced = dict.fromkeys(stays)
    by_meter = uses_by_meter(unplaced)
    while unplaced:
        group = [unplaced.popitem()[0]]
        for stay in group:
            for other in (other.stay for use in stay.uses for other in by_meter.pop(use.meter, ())):
                if other in unplaced:
                    del unplaced[other]
                    group.append(other)
        yield group


def _share_swaps(stays: list[Stay]) -> None:
    """Gives a newcomer the old meter, where a file lists only the meter that was swapped in after they came.

    Two accounts that got one meter on one day are one home, so the older account says which meter it had.
    """
    by_meter = uses_by_meter(stays)
    for stay in stays:
        first = stay.uses[0]
        if not first.from_date or first.from_date <= stay.record.moved_in_date:
            continue
        alike = [use for use in by_meter[first.meter] if use.from_date == first.from_date]
        for use in alike:
            if use.stay.start_s < stay.start_s and (place := use.stay.uses.index(use)):
                old, home = use.stay.uses[place - 1], [one.stay for one in alike]
                if all(
                    other.stay in home or other.stay.end_s <= stay.start_s for other in by_meter[old.meter]
                ):
                    from_date = (
                        old.from_date if (old.from_date or date.min) > stay.record.moved_in_date else None
                    )
                    stay.uses.insert(0, Use(stay, old.meter, first.recorded_at, from_date))
                    break


class _Timeline:
    def __init__(self, stays: list[Stay], first_reading: FirstReading) -> None:
        self.stays, self.first_reading = stays, first_reading
        self.by_meter = uses_by_meter(stays)
        self.uses = sorted((use for stay in stays for use in stay.uses), key=_seniority)
        self.starts = {use: start_s for use in self.uses if (start_s := use.stated_start_s) is not None}
        # Each laying out begins from these, since finding a swap's start can undo what the last one found.
        self.followed = {stay: stay.record.followed_date for stay in stays}
        self.taken = {use: use.taken_s for use in self.uses}

    def settle(self) -> None:
        self._lay_out()
        # One swap's start frees its old meter, for which another swap may be waiting.
        while any(self._begin(use) for use in self.uses if use not in self.starts):
            pass
        for swap in self.uses:
            if swap.is_undated_swap and swap.serves:
                old = self._replaced_by(swap)
                later_s = self.first_reading(old.meter, swap.start_s + OVERLAP_S)
                swap.old_meter_reads_on = old.meter != swap.meter and later_s < min(old.taken_s, swap.end_s)

    def _replaced_by(self, swap: Use) -> Use:
        earlier = swap.stay.uses[: swap.stay.uses.index(swap)]
        return next(use for use in reversed(earlier) if use in self.starts)

    def _lay_out(self) -> None:
        for stay in self.stays:
            stay.record.followed_date = self.followed[stay]
            next_start_s = NEVER
            for use in reversed(stay.uses):
                use.start_s, use.end_s, use.taken_s = (
                    self.starts.get(use, NEVER),
                    next_start_s,
                    self.taken[use],
                )
                next_start_s = min(next_start_s, use.start_s)
        holders: dict[int, Use] = {}
        for use in sorted(self.uses, key=lambda use: use.start_s):
            if use.start_s < min(use.end_s, use.taken_s, use.stay.end_s):
                self._take(use, holders.get(use.meter))
                holders[use.meter] = use
        for use in self.uses:
            use.end_s = min(use.end_s, use.taken_s, use.stay.end_s)
            if not use.serves:
                use.start_s = use.end_s = NEVER

    def _take(self, use: Use, holder: Use | None) -> None:
        """`use` begins, and `holder` is the last that began at the same meter."""
        left = []
        if holder and holder.stay is not use.stay:
            holder.taken_s = min(holder.taken_s, use.start_s)
            following = holder.stay.uses[holder.stay.uses.index(holder) + 1 :]
            # An undated swap may turn out to have come first, and the meter to have gone to another home.
            if not following or (use.start_s < holder.end_s and not following[0].is_undated_swap):
                left.append(holder.stay)
        if use.start_s == use.stay.start_s:
            waiting = (other for other in self.by_meter[use.meter] if other not in self.starts)
            left += [swap.stay for swap in waiting if swap.is_last and came_after(use, swap)]
            for stay in left:
                stay.end_by(use.stay.record.moved_in_date)

    def _begin(self, swap: Use) -> bool:
        """Starts an undated swap at the first reading that the meter took once others had done with it."""
        stay, old = swap.stay, self._replaced_by(swap)
        since_s = self.starts[old]
        first_s = self.first_reading(swap.meter, since_s)
        if first_s >= stay.end_s or self._is_stale(swap, old, first_s):
            swap.is_blocked = False
            return False
        for other in self._others(swap, since_s):
            if self._lived_here_before(other, swap, old, first_s):
                other.stay.record.followed_date = self.followed[other.stay]
                other.stay.end_by(stay.record.moved_in_date)
                self.followed[other.stay] = other.stay.record.followed_date
                self._lay_out()
        others = self._others(swap, since_s)
        left_s = max((use.end_s for use in others if not came_after(use, swap)), default=0)
        free_s = max(since_s, swap.free_s, left_s)
        start_s = first_s if free_s <= first_s else self.first_reading(swap.meter, free_s)
        # The new meter must have been in place by the day on which the old one went to someone else.
        limits_s = [
            stay.end_s,
            old.taken_s + DAY_S,
            *(use.start_s for use in others if came_after(use, swap)),
        ]
        if start_s >= min(limits_s):
            swap.is_blocked = free_s == NEVER or start_s < stay.end_s
            return False
        # What others had stays theirs, even if their own meters or dates are later corrected.
        self.starts[swap], swap.is_blocked, swap.free_s = start_s, False, max(swap.free_s, left_s)
        self._lay_out()
        return True

    def _is_stale(self, swap: Use, old: Use, first_s: int) -> bool:
        """Whether a return to an earlier meter is only an old file sent again: that meter's readings stop."""
        if [use.meter for use in swap.stay.uses].count(swap.meter) == 1:
            return False
        later_s = first_s + OVERLAP_S
        return self.first_reading(swap.meter, later_s) == NEVER > self.first_reading(old.meter, later_s)

    def _others(self, swap: Use, since_s: int) -> list[Use]:
        """Other stays' uses of the new meter in the time within which the swap must lie."""
        others = (use for use in self.by_meter[swap.meter] if use.stay is not swap.stay)
        return [use for use in others if use.end_s > since_s and use.start_s < swap.stay.end_s]

    def _lived_here_before(self, other: Use, swap: Use, old: Use, first_s: int) -> bool:
        """Whether an older stay that is still open at the new meter is this home's last occupant.

        If it is another home's, the readings are theirs. It is taken as this home's if it was loaded no
        earlier than the swap, or if the old meter has read nothing since the new one began to.
        """
        if not (other.is_last and other.end_s == NEVER and other.stay.start_s < swap.stay.start_s):
            return False
        return other.recorded_at >= swap.recorded_at or self.first_reading(old.meter, first_s) >= old.end_s


def _seniority(use: Use) -> tuple[datetime, int, str, int]:
    """Of two that begin at one meter at the same instant, the later in this order has it."""
    return use.recorded_at, use.stay.start_s, use.stay.record.number, use.stay.uses.index(use)
