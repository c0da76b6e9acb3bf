"""Prepaid: the member's year replayed day by day, under a habit of topping up."""

import math
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from accounts.usage.words import counted
from billing.compare import ProgramTerms
from billing.compare.paying import prepaid_replay
from billing.engine.exact import dollars
from billing.explore import drawing
from billing.explore.fields import choice, number, round_up, slider
from billing.explore.overlay import Overlay, own_rate
from billing.explore.report import Answer, Report, Section, Stat, Table, rows_of
from billing.explore.topic import Topic, stated
from billing.explore.topics.payments import WAYS_TO_PAY, payments_section
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity, whole_dollars
from billing.whatif.prepaid import Replay
from tariffs.terms.describe import date_words
from tariffs.terms.schedules import ProgramKind

_WHEN = {
    "week": "every week",
    "two-weeks": "every two weeks",
    "half-month": "twice a month",
    "month": "once a month",
    "low": "when the balance runs low",
}
_MOST = 10**6


class PrepaidTopic(Topic):
    slug, title = "prepaid", "Prepaid"
    blurb = "Pay as you go: your year day by day, and the smallest regular payment that keeps the lights on."
    kinds, lacking = (ProgramKind.PREPAID,), "prepaid program"
    more = ("first_payday", "debt", "debt_share")
    places = {".amount": "amount", ".opening_balance": "opening", ".debt_share": "debt_share"}

    def prepare(self) -> None:
        self.ask_for_program("Program")
        fields, program, subject = self.fields, self.program, self.subject
        fields["when"] = choice(
            "You top up", ((key, words.capitalize()) for key, words in _WHEN.items()), "two-weeks"
        )
        yearly = float(own_rate(subject).total) * 365 / subject.today.calendar.days
        least = program.minimum_payment or 1
        safe_cents = prepaid_replay(own_rate(subject), program, ProgramTerms()).payment_cents
        start = min(math.ceil(safe_cents / 500) * 5, _MOST)
        hint = f"The smallest payment allowed is {money(least)}." if program.minimum_payment else ""
        fields["amount"] = slider("Each payment", start, least, _MOST, 1, "$", hint)
        self.widen("amount", round_up(max(yearly / 6, 50)))
        if self.given("when") == "low":
            fields["low"] = number("Low means ($)", None, 0, _MOST, "Leave it empty to pay at the warning.")
            fields["delay"] = number("Days until you pay", 1, 1, 30, places=0)
        else:
            fields["first_payday"] = number("Days until your first payday", 0, 0, 30, places=0)
        opening = program.opening_balance or 0
        fields["opening"] = number("Balance to start with ($)", opening, opening, _MOST)
        fields["debt"] = number("Old debt to repay ($)", 0, 0, _MOST)
        if program.debt_share_percent is None:
            hint = "The rate book does not say. Ask the utility."
            fields["debt_share"] = number("Share of each payment for the debt (%)", None, 1, 100, hint)

    def overlay(self) -> Overlay:
        is_low = self.get("when") == "low"
        habit = {
            "when": "low" if is_low else "payday",
            "every": None if is_low else self.get("when"),
            "amount": self.get("amount"),
            "first_payday": self.get("first_payday"),
            "low_balance": self.get("low"),
            "days_to_pay": self.get("delay"),
            "opening_balance": self.get("opening"),
            "debt": self.get("debt"),
            "debt_share": self.share("debt_share"),
        }
        return self.joining({"habit": stated(habit)}, in_place_of=WAYS_TO_PAY)

    def summary(self) -> str:
        return f"Prepaid, {self._habit()}"

    def _habit(self) -> str:
        return f"${quantity(self.get('amount'))} {_WHEN[self.get('when')]}"

    def report(self, trial: Trial) -> Report:
        program = self.program
        replay = prepaid_replay(trial.result, program, (trial.after.scenario.programs or {})[program.code])
        days_off, every = int(replay.is_off.sum()), _WHEN[self.get("when").replace("low", "two-weeks")]
        if days_off:
            answer = Answer(
                f"Paying {self._habit()}, you would be without power on ", counted(days_off, "day"), "."
            )
        else:
            answer = Answer(
                f"Paying {self._habit()} would ",
                "keep your lights on",
                f" for all {trial.calendar.days} days." if trial.calendar.days > 1 else ".",
            )
        report = Report(answer, [self._same_price(trial)])
        if replay.smallest_cents is None:
            report.details.insert(
                0, "No payment comes soon enough: start with a balance that lasts until payday."
            )
        else:
            smallest = money(dollars(replay.smallest_cents))
            report.details.insert(
                0, f"The smallest regular payment that keeps the lights on is {smallest} {every}."
            )
            report.stats.append(Stat("Smallest safe payment", smallest, every))
        dearest = f"{money(dollars(replay.charge_cents.max()))} at most"
        warning = f"at {counted(replay.rules.warning_days, 'day')}’ use left"
        report.stats += [
            Stat("An average day", money(trial.result.total / trial.calendar.days), dearest),
            Stat("Low-balance warnings", str(int(replay.is_warned.sum())), warning),
            Stat(
                "Days without power", str(days_off), counted(len(replay.outages()), "time") * bool(days_off)
            ),
        ]
        report.sections = [
            _balance_section(trial, replay),
            *_outages_section(replay),
            *_debt_section(replay),
            payments_section(trial, replay),
            self._fees_section(trial),
        ]
        report.assumptions = list(self._assumptions(trial, replay))
        return report

    def _same_price(self, trial: Trial) -> str:
        if not trial.saving:
            return "The price of energy is the same: prepaid changes when you pay, not how much."
        more = f"{trial.dollars(trial.saving)} {'less' if trial.saving > 0 else 'more'}"
        if trial.saving_on_rate:
            return f"With the program’s own charges, you would pay {more}."
        return (
            f"Prepaid does not change the price of energy, but on {trial.result.name} you would pay {more}."
        )

    def _fees_section(self, trial: Trial) -> Section:
        fees = [fee for fee in self.subject.book.fees if fee.waived_by_prepaid]
        if not fees:
            return Section("Deposit and fees", ["The rate book names no deposit or fee that prepaid avoids."])
        bills = [bill.total for bill in trial.result.bills]
        points = [
            f"{fee.label}: {f'{money(fee.amount)}.' if fee.amount else ''} {fee.note}".strip() for fee in fees
        ]
        usual, highest = whole_dollars(trial.result.total / trial.months), whole_dollars(max(bills))
        sizes = f"{usual} a month, and the highest is {highest}"
        return Section("The deposit and fees that you avoid", [f"Your bills average {sizes}."], points=points)

    def _assumptions(self, trial: Trial, replay: Replay) -> Iterator[str]:
        yield (
            "Each day is charged for its own energy, with an even share of the month’s fixed and demand "
            "charges. The days add up to the month’s bill, to the cent."
        )
        yield (
            f"The replay starts on {date_words(replay.first_date)}. Starting just before your costliest "
            "season takes a higher payment than starting after it."
        )
        yield (
            "Payments arrive in the morning, and a day that ends with no balance counts as a day without "
            "power. We still charge its use, as if you made it up later."
        )
        days = counted(replay.rules.warning_days, "day")
        if self.program.warning_days:
            yield (
                f"The utility tries to warn you at {days}’ use left. We project that from your last seven "
                "days."
            )
        else:
            yield (
                f"The rate book promises no warning. We mark where {days}’ use is left, at your last week’s "
                "pace."
            )


def _balance_section(trial: Trial, replay: Replay) -> Section:
    dates = np.datetime_as_string(np.datetime64(replay.first_date) + np.arange(len(replay.charge_cents)))
    balances = replay.balance_cents / 100
    traces = [drawing.line("Balance", dates.tolist(), balances.tolist(), width=1.5)]
    for name, days, color, symbol in (
        ("Warning", replay.is_warned, drawing.AMBER, "triangle-down"),
        ("No power", replay.is_off, drawing.RED, "x"),
    ):
        traces.append(drawing.marks(name, dates[days].tolist(), balances[days].tolist(), color, symbol, 8))
    firsts = trial.calendar.first_days
    sums = (np.add.reduceat(cents, firsts) for cents in (replay.charge_cents, replay.paid_cents))
    counts = (np.add.reduceat(days.astype(np.int64), firsts) for days in (replay.is_warned, replay.is_off))
    amounts = (*sums, np.minimum.reduceat(replay.balance_cents, firsts))
    rows = rows_of(
        trial.names,
        *([money(dollars(cents)) for cents in column] for column in amounts),
        *(map(str, column.tolist()) for column in counts),
    )
    heads = ("Month", "Charged", "Paid", "Lowest balance", "Warnings", "Days off")
    figure = drawing.figure(traces, drawing.DOLLARS, type="date")
    return Section("Your balance, day by day", (), figure, Table("The balance in each month", heads, rows))


def _outages_section(replay: Replay) -> list[Section]:
    if not (outages := replay.outages()):
        return []
    rows = [
        (
            date_words(replay.date_of(first)),
            str(end - first),
            money(dollars(-replay.balance_cents[first:end].min())),
        )
        for first, end in outages
    ]
    table = Table("Each time the balance runs out", ("From", "Days", "Short by"), rows)
    return [Section("When the power would go off", table=table)]


def _debt_section(replay: Replay) -> list[Section]:
    if not replay.debt_cents:
        return []
    share = quantity(replay.rules.debt_share * Decimal(100))
    words = f"{share}% of each payment goes to your debt of {money(dollars(replay.debt_cents))}"
    cleared, left = replay.debt_cleared_date, money(dollars(replay.debt_left_cents))
    words += f", which is paid off on {date_words(cleared)}." if cleared else f". At the end, {left} is left."
    return [Section("Your old debt", [words])]
