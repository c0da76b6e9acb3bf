"""Cutting back during the peak events that a utility calls, for a rebate."""

from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import cached_property

from accounts.usage.words import counted
from billing.explore import drawing
from billing.explore.fields import choice, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Report, Section, Stat
from billing.explore.subject import Subject
from billing.explore.topic import Topic, stated
from billing.explore.topics.monthly import table_by_bill
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity
from tariffs.terms.charges import Charge, Per
from tariffs.terms.schedules import Program, ProgramKind
from tariffs.terms.times import Event

_STARTS, _LASTS = time(17), timedelta(hours=3)
_DAYS_OF_HISTORY = 14  # before the first supposed event, for its baseline
_SATURDAY = 5


def _rebates(program: Program) -> list[Charge]:
    return [
        charge
        for version in program.versions[-1:]
        for charge in version.charges
        if charge.per == Per.KWH_SAVED
    ]


class RebateTopic(Topic):
    slug, title = "rebate", "Peak-time rebates"
    blurb = "Earn a credit by cutting back for a few hours when the utility calls a peak event."
    kinds, lacking, needs_hours = (ProgramKind.REBATE,), "peak-time rebate", True

    @classmethod
    def programs(cls, subject: Subject) -> list[Program]:
        return [program for program in super().programs(subject) if _rebates(program)]

    @classmethod
    def why_not(cls, subject: Subject) -> str | None:
        too_short = subject.today.calendar.days < _DAYS_OF_HISTORY + 3  # a weekend may come first
        says = "A rebate is measured against your use in the two weeks before it, so this needs more usage."
        return super().why_not(subject) or (says if too_short else None)

    @cached_property
    def recorded(self) -> list[Event]:
        calendar, kinds = self.subject.today.calendar, {charge.event for charge in _rebates(self.program)}
        events = (event for event in self.subject.book.events if event.kind in kinds)
        return [
            e
            for e in events
            if calendar.start_date <= e.start.astimezone(calendar.zone).date() < calendar.end_date
        ]

    def prepare(self) -> None:
        self.ask_for_program("Program")
        self.fields["share"] = slider("Cut your use in each event by", 30, 0, 100, 1, "%")
        if not self.recorded:
            hint = "None is recorded for your dates, so suppose some."
            self.fields["events"] = slider("Events a year", 12, 1, 60, 1, "", hint)
            kinds = {str(charge.event): charge.label for charge in _rebates(self.program)}
            self.fields["kind"] = choice("Kind of event", kinds.items())

    def overlay(self) -> Overlay:
        code, changes = self.program.code, {"event_response": stated({"share": self.share("share")})}
        joining = {"programs": {code: self.joining({})["programs"][code]}}  # other rebates go on beside it
        return joining | {"changes": changes, "events": [] if self.recorded else self._supposed()}

    def _supposed(self) -> list[dict[str, str]]:
        """Evenly spread over the weekdays, so that no choice of days flatters the rebate."""
        calendar = self.subject.today.calendar
        days = (calendar.start_date + timedelta(days=n) for n in range(_DAYS_OF_HISTORY, calendar.days))
        weekdays = [day for day in days if day.weekday() < _SATURDAY]
        count = min(max(round(int(self.get("events")) * min(calendar.days / 365, 1)), 1), len(weekdays))
        chosen = (weekdays[(2 * n + 1) * len(weekdays) // (2 * count)] for n in range(count))
        starts = (datetime.combine(day, _STARTS, calendar.zone) for day in chosen)
        return [
            {"kind": self.get("kind"), "start": at.isoformat(), "end": (at + _LASTS).isoformat()}
            for at in starts
        ]

    def summary(self) -> str:
        return f"Cut {self.get('share')}% in peak events"

    def report(self, trial: Trial) -> Report:
        labels = {charge.label for charge in _rebates(self.program)}
        lines = [[line for line in bill.lines if line.label in labels] for bill in trial.result.bills]
        rebates = [-sum((line.amount for line in some), Decimal(0)) for some in lines]
        total, saved_kwh = sum(rebates, Decimal(0)), sum(line.quantity for some in lines for line in some)
        events = len(self.recorded or trial.after.scenario.events)
        figure = drawing.by_bill([drawing.bars("Rebate", trial.names, rebates)], drawing.DOLLARS)
        table = table_by_bill(trial, "The rebate on each bill", [("Rebate", rebates)])
        supposed = (
            "No events are recorded for your dates. These are supposed ones, from 5 to 8 pm on weekdays "
            "spread evenly through them. The utility may call more, fewer or none."
        )
        return Report(
            trial.says(f"Using {self.get('share')}% less in {counted(events, 'event')}"),
            warnings=[] if self.recorded else [supposed],
            stats=[
                trial.bill_stat(),
                Stat("Rebates", money(total), f"on {quantity(saved_kwh, 0)} kWh"),
                Stat("For each event", money(total / max(events, 1))),
            ],
            sections=[Section("Rebates, month by month", [self.program.summary], figure, table)],
            assumptions=[
                "You do without that energy, and do not make it up later, so you also save its price."
            ],
        )
