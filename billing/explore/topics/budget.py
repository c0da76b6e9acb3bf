"""Budget billing: the same bills, paid more evenly."""

from statistics import median_low

from billing.compare.paying import budget_payments
from billing.explore.fields import number
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Stat
from billing.explore.topic import Topic
from billing.explore.topics.payments import WAYS_TO_PAY, payments_section
from billing.explore.trial import Trial
from billing.templatetags.figures import money, whole_dollars
from tariffs.terms.schedules import BudgetMethod, ProgramKind


class BudgetTopic(Topic):
    slug, title = "budget-billing", "Budget billing"
    blurb = "About the same payment every month, in place of high and low seasons."
    kinds, lacking = (ProgramKind.BUDGET_BILLING,), "budget billing plan"

    def prepare(self) -> None:
        self.ask_for_program("Plan")
        hint = "Leave it empty for the plan’s own amount. You cannot pay less than that."
        self.fields["payment"] = number("A higher payment ($ a month)", None, 0, 10**7, hint)

    def overlay(self) -> Overlay:
        return self.joining({"monthly_payment": self.get("payment")}, in_place_of=WAYS_TO_PAY)

    def summary(self) -> str:
        return self.program.name

    def report(self, trial: Trial) -> Report:
        program, bills = self.program, [bill.total for bill in trial.result.bills if not bill.partial]
        year = budget_payments(trial.result, program, (trial.after.scenario.programs or {})[program.code])
        if year is None:
            return Report(Answer(f"{program.name} is set from twelve months of bills, and you have fewer."))
        whole = [
            paid for paid, bill in zip(year.payments, trial.result.bills, strict=True) if not bill.partial
        ]
        usual, last = median_low(whole), year.payments[-1]
        swing = f", in place of bills from {whole_dollars(min(bills))} to {whole_dollars(max(bills))}."
        report = Report(Answer("You would pay about ", f"{whole_dollars(usual)} a month", swing))
        report.details = ["The price of energy is the same, so the year costs the same."]
        report.stats = [trial.bill_stat(), Stat("Highest payment", money(max(year.payments)))]
        if program.budget_method == BudgetMethod.FIXED:
            report.stats.append(
                Stat("Last bill", money(abs(last)), "refunded to you" if last < 0 else "to pay")
            )
        if (asked := self.get("payment")) and asked < whole[0]:
            report.warnings.append(f"The plan’s own amount, {money(whole[0])}, is the least you can pay.")
        report.sections = [payments_section(trial)]
        report.assumptions = [
            (
                "The utility sets the payment from last year’s bills. We take them to have been the same "
                "as these."
            ),
            program.suits and f"Who it is for: {program.suits}",
        ]
        return report
