"""A bill shared out over its days, to the cent, as a prepaid meter charges it."""

import numpy as np

from accounts.usage.arrays import share_out
from accounts.usage.series import Ints
from billing.engine.pricing import Priced, Row
from tariffs.terms.charges import Per


def daily_cents(priced: Priced) -> Ints:
    """The first meter's charge on each priced day. Each period's days add up to its bill.

    Energy goes by each day's kWh, a percentage by the charges before it, and the rest evenly.
    """
    calendar = priced.quantities.measured.calendar
    total = np.zeros(calendar.days, np.int64)
    for row in priced.rows:
        weights = _weights(priced, row, total)
        has_weight = np.add.reduceat(weights, calendar.first_days) > 0
        weights = np.where(has_weight[calendar.period_of_day], weights, 1)
        cents = np.broadcast_to(row.cents, priced.total_cents.shape)[0]
        total = total + share_out(cents, calendar.period_of_day, weights)
    return total


def _weights(priced: Priced, row: Row, so_far: Ints) -> Ints:
    item = row.item
    if row.quantity is None:
        return np.ones_like(so_far)
    if item.slots:
        return priced.quantities.measured.daily(item.slots, received=item.charge.per == Per.KWH_RECEIVED)[0]  # type: ignore[no-any-return]
    return item.days * (np.maximum(so_far, 0) if item.charge.per == Per.DOLLAR else np.ones_like(so_far))
