"""A battery, run against the rate's own prices."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

import numpy as np
from django import forms

from billing.compare.gains import payback
from billing.explore import drawing
from billing.explore.fields import number, round_up, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Section, Stat, Table, rows_of
from billing.explore.topic import Topic, stated
from billing.explore.topics import equipment
from billing.explore.topics.monthly import bills_section
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity
from billing.whatif.battery import Dispatch
from billing.whatif.investment import BatteryInvestment
from tariffs.terms.clock import HOUR_S
from tariffs.terms.describe import date_words, time_words

USUAL_PRICE_PER_KWH = 1000
UPPER_BOUND = "That is the most it could save: we run it knowing the future, which no real battery does."


class BatteryTopic(Topic):
    slug, title = "battery", "A battery"
    blurb = "Store cheap or solar energy for the costly hours, shave your demand, and see whether it pays."
    needs_hours = True
    more = ("efficiency", *equipment.COST_FIELDS)

    def prepare(self) -> None:
        calendar, daily_kwh = self.subject.today.calendar, self.subject.yearly_net_kwh / 365
        first, last = calendar.start_date, calendar.end_date - timedelta(days=1)
        says = f"Enter a day from {date_words(first)} to {date_words(last)}."
        hint = "Only a starting figure. Enter your installer’s quote."
        self.fields |= {
            "kwh": slider("Energy it holds", "13.5", "0.5", 100_000, "0.5", "kWh"),
            "kw": slider("Most power in or out", 5, "0.5", 100_000, "0.5", "kW"),
            "price": number("Price ($ a kWh, installed)", USUAL_PRICE_PER_KWH, 0, 10_000, hint),
            "day": forms.DateField(
                label="A day to look at",
                required=False,
                help_text="Leave it empty for its busiest.",
                widget=forms.DateInput({"type": "date", "min": first.isoformat(), "max": last.isoformat()}),
                error_messages={"invalid": says},
            ),
            "efficiency": slider("Energy given back", 90, 50, 100, 1, "%", "The rest is lost as heat."),
            **equipment.cost_fields(BatteryInvestment),
        }
        self.widen("kwh", round_up(max(daily_kwh, 30)))
        self.widen("kw", round_up(max(daily_kwh / 4, 15)))

    def clean_day(self) -> object:
        day, calendar = self.cleaned_data["day"], self.subject.today.calendar
        if day and not calendar.start_date <= day < calendar.end_date:
            raise forms.ValidationError(self.fields["day"].error_messages["invalid"])
        return day

    def overlay(self) -> Overlay:
        battery = {"kwh": self.get("kwh"), "kw": self.get("kw"), "efficiency": self.share("efficiency")}
        costs = equipment.costs(self, self.get("kwh") * self.get("price"))
        return {"changes": {"battery": stated(battery)}, "costs": {"battery": costs}}

    def summary(self) -> str:
        return f"{quantity(self.get('kwh'))} kWh battery"

    def report(self, trial: Trial) -> Report:
        dispatch, investment = trial.result.dispatch, trial.after.scenario.costs.battery
        assert dispatch
        assert investment
        given_kwh = Decimal(int(dispatch.discharge_wh.sum())) / 1000
        assumptions = [
            "It charges from the grid or from your panels, and never sends energy to the grid.",
            f"It costs {money(investment.cost)}. Backup power in an outage is not given a value, and no "
            "charge is held back for one.",
            *equipment.cost_assumptions(investment),
        ]
        if not given_kwh:
            answer = Answer(f"On {trial.result.name}, a battery would ", "save nothing", ".")
            why = (
                "Its prices differ too little from hour to hour to cover the battery’s losses. Other rates "
                "are priced below."
            )
            return Report(answer, [why], assumptions=assumptions)
        flow = payback(trial.after.comparison, "battery", investment, trial.own_saving)
        cycles = f"{given_kwh / self.get('kwh'):,.0f} full charges"
        answer = trial.says("This battery", equipment.payback_words(flow) if trial.saving > 0 else ".")
        return Report(
            answer._replace(before=answer.before + "up to " * (trial.saving >= 1)),
            [UPPER_BOUND],
            stats=[
                trial.bill_stat(),
                Stat("kWh given back", quantity(given_kwh, 0), cycles),
                *equipment.payback_stats(flow),
            ],
            sections=[
                self._day_section(trial, dispatch),
                bills_section(trial, "With a battery"),
                *equipment.cash_flow_section(flow),
            ],
            assumptions=assumptions,
        )

    def _day_section(self, trial: Trial, dispatch: Dispatch) -> Section:
        calendar = trial.calendar
        busiest = np.add.reduceat(dispatch.discharge_wh[calendar.priced], calendar.first_slots).argmax()
        day = self.get("day") or calendar.start_date + timedelta(days=int(busiest))
        slots = (
            np.flatnonzero(calendar.day_of_slot == (day - calendar.start_date).days) + calendar.priced.start
        )
        to_kw, minutes = HOUR_S / calendar.step_s / 1000, calendar.clock.minute[slots]
        after_wh = (dispatch.usage.delivered_wh - dispatch.usage.received_wh)[slots]
        battery_wh = (dispatch.charge_wh - dispatch.discharge_wh)[slots]
        # The autumn day's repeated hour would fold the chart back on itself.
        times = (np.arange(len(slots)) * calendar.step_s / HOUR_S + minutes[0] / 60).tolist()
        traces = [
            drawing.line(
                "Without it", times, ((after_wh - battery_wh) * to_kw).tolist(), drawing.GREY, shape="hv"
            ),
            drawing.line("With it", times, (after_wh * to_kw).tolist(), shape="hv"),
        ]
        firsts = np.flatnonzero(np.diff(minutes // 60, prepend=-1))
        hours = [time_words(minute // 60 * 60) for minute in minutes[firsts].tolist()]
        ticks: dict[str, Any] = {"tickvals": [times[at] for at in firsts[::6]], "ticktext": hours[::6]}
        flows = (after_wh - battery_wh, dispatch.charge_wh[slots], dispatch.discharge_wh[slots], after_wh)
        stored_wh = dispatch.stored_wh[slots][np.append(firsts[1:], len(slots)) - 1]
        columns = (*(np.add.reduceat(wh, firsts) for wh in flows), stored_wh)
        rows = rows_of(hours, *([f"{wh / 1000:,.2f}" for wh in column] for column in columns))
        heads = ("Hour from", "Without it", "Charged", "Given back", "With it", "Stored")
        words = (
            "The power that you draw from the grid. Above the gray line the battery charges; below, it "
            "serves you."
        )
        figure = drawing.figure(traces, drawing.KW, **ticks)
        return Section(f"One day: {date_words(day)}", [words], figure, Table("kWh in each hour", heads, rows))
