"""What was understood of some readings, as `accounts/parts/overview.html` shows it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Any
from zoneinfo import ZoneInfo

from accounts.models import ServiceAccount
from accounts.store import usage_for
from accounts.store.usage import RECENT
from accounts.usage.grid import TooLittleData
from accounts.usage.series import Readings
from accounts.usage.summary import Summary, summarise
from accounts.usage.words import say_dates, say_interval

FULL_YEAR_DAYS = 355


@dataclass(frozen=True)
class Month:
    month: date
    days: int
    delivered_kwh: Decimal
    received_kwh: Decimal


@dataclass(frozen=True)
class Overview:
    summary: Summary
    dates: str

    @property
    def interval(self) -> str:
        return say_interval(self.summary.interval_minutes)

    @property
    def is_short(self) -> bool:
        return len(self.summary.days) < FULL_YEAR_DAYS

    @property
    def is_long(self) -> bool:
        return self.summary.end_at - self.summary.start_at > RECENT

    @property
    def months(self) -> list[Month]:
        grouped = groupby(self.summary.days, lambda day: day.day.replace(day=1))
        by_month = {month: list(days) for month, days in grouped}
        return [
            Month(
                month,
                len(days),
                sum((day.delivered_kwh for day in days), Decimal()),
                sum((day.received_kwh for day in days), Decimal()),
            )
            for month, days in by_month.items()
        ]

    @property
    def figure(self) -> dict[str, Any]:
        import plotly.graph_objects as go

        days = self.summary.days
        series = {"From the grid": [float(day.delivered_kwh) for day in days]}
        if self.summary.received_kwh:
            series["Sent back"] = [-float(day.received_kwh) for day in days]
        dates = [day.day.isoformat() for day in days]
        hover = "%{x|%b %-d, %Y}: %{y:,.1f} kWh<extra></extra>"
        bars = [
            go.Bar(name=name, x=dates, y=kwh, hovertemplate=hover, marker_line_width=0).to_plotly_json()
            for name, kwh in series.items()
        ]
        layout = {"barmode": "relative", "bargap": 0 if len(days) > 90 else 0.15}
        return {"data": bars, "layout": layout | {"yaxis": {"title": {"text": "kWh a day"}}}}


def overview_of(readings: Readings, zone: ZoneInfo, duplicates: int = 0) -> Overview | None:
    if not len(readings):
        return None
    dates = say_dates(readings.start_s[0], readings.end_s[-1], zone)
    return Overview(summarise(readings, zone, duplicates), dates)


def too_little(account: ServiceAccount) -> str:
    """Why the account's usage cannot be priced, if it cannot."""
    try:
        usage_for(account)
    except TooLittleData as error:
        return str(error)
    return ""
