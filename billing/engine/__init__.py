"""Usage and a book's terms in, exact bills out. Plain Python: no Django, database or clock.

`calendar_for` cuts the time into periods, `prepare` lays rates on them, and `quote` prices one member.
For many meters at once, give their arrays to `Measured` and each plan to `price`.
"""

from billing.engine.account import Account, Enrolment
from billing.engine.bills import Bill, Line
from billing.engine.exact import TooLarge
from billing.engine.measure import Measured
from billing.engine.periods import Calendar, Period, calendar_for
from billing.engine.plan import Plan, Plans, prepare
from billing.engine.pricing import Priced, price
from billing.engine.quote import Quote, quote

__all__ = [
    "Account",
    "Bill",
    "Calendar",
    "Enrolment",
    "Line",
    "Measured",
    "Period",
    "Plan",
    "Plans",
    "Priced",
    "Quote",
    "TooLarge",
    "calendar_for",
    "prepare",
    "price",
    "quote",
]
