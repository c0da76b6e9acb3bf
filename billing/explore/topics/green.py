"""Green power: a little more each month, for renewable energy."""

from collections.abc import Iterator
from decimal import Decimal

from billing.compare.gains import green_kwh
from billing.compare.programs import green_percents, green_sources
from billing.explore import drawing
from billing.explore.fields import choice, round_up, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Section, Stat, Table, cents_words, rows_of
from billing.explore.topic import Topic
from billing.explore.topics.monthly import whole_kwh
from billing.explore.trial import Trial
from billing.templatetags.figures import change, money, quantity
from tariffs.terms.charges import Per, Stage
from tariffs.terms.schedules import ProgramKind

_MOST_BLOCKS = 100_000


class GreenTopic(Topic):
    slug, title = "green-power", "Green power"
    blurb = "What it adds to each month’s bill to buy renewable energy, with nothing to install."
    kinds, lacking = (ProgramKind.GREEN_POWER,), "green power program"
    size_field = "blocks"
    places = {".percent": "percent", ".blocks": "blocks", ".source": "source"}

    def prepare(self) -> None:
        self.ask_for_program("Program")
        fields, program = self.fields, self.program
        least, step = green_percents(program, self.subject.today.customer_class)
        by_percent, by_block = (green_sources(program, per) for per in (Per.KWH_GREEN, Per.GREEN_BLOCK))
        block = f"{quantity(program.block_kwh)} kWh" if program.block_kwh else "energy"
        if by_percent and by_block:
            share = "All that I use" if least == 100 else "A share of what I use"
            fields["by"] = choice("How much", [("percent", share), ("blocks", f"Blocks of {block} a month")])
        self.by_blocks = self.given("by") == "blocks" if "by" in fields else bool(by_block)
        if self.by_blocks:
            covering = self.subject.yearly_net_kwh / 12 / float(program.block_kwh or 100)
            start = min(max(round(covering / 2), 1), _MOST_BLOCKS)
            fields["blocks"] = slider("Blocks a month", start, 1, _MOST_BLOCKS, 1, "", f"Each is {block}.")
            self.widen("blocks", round_up(max(covering, 5)))
        elif least < 100:
            fields["percent"] = slider("Share of your use", 100, least or 1, 100, step or 1, "%")
        if len(sources := [name for name in (by_block if self.by_blocks else by_percent) if name]) > 1:
            fields["source"] = choice("Source", ((name, name.capitalize()) for name in sources))
        self.ask_for_values()

    def overlay(self) -> Overlay:
        amount = (
            {"blocks": int(self.get("blocks"))} if self.by_blocks else {"percent": self.get("percent") or 100}
        )
        return self.joining(amount | {"source": self.get("source")})

    def summary(self) -> str:
        amount = f"{self.get('blocks')}-block" if self.by_blocks else f"{self.get('percent') or 100}%"
        return f"{amount} {self.get('source') or 'green'} power"

    def report(self, trial: Trial) -> Report:
        program, result = self.program, trial.result
        bought = green_kwh(result, program)
        bought_kwh, extra = sum(bought, Decimal(0)), -trial.saving_on_rate
        energy = f"{whole_kwh(bought_kwh)} kWh of renewable energy {trial.span}"
        prices = {charge.value for version in program.versions for charge in version.charges}
        if unknown := [value for value in result.quote.plan.left_out if value.name in prices]:
            answer = Answer("You would buy ", energy, ", at a price that the rate book does not print.")
            ask = f"Ask {self.subject.book.name} for “{unknown[0].label}”, and enter it to see the cost."
            return Report(answer, [ask], ["The bills below leave the price of green power out."])
        verb = "add" if extra >= 0 else "save"
        answer = Answer(
            f"Green power would {verb} ", f"{money(abs(extra) / trial.months)} a month", f", for {energy}."
        )
        used_kwh = result.energy.delivered_kwh
        share = f"{bought_kwh / used_kwh:.0%} of what you draw" if used_kwh else ""
        stats = [trial.bill_stat(), Stat("Renewable kWh", whole_kwh(bought_kwh), share)]
        if bought_kwh:
            stats.append(
                Stat("Extra for each kWh", cents_words(extra / bought_kwh), "with any fees and taxes")
            )
        return Report(
            answer,
            list(self._details(trial)),
            stats=stats,
            sections=[_monthly_section(trial, bought), *self._sources_section(trial)],
            assumptions=[
                program.summary,
                program.suits and f"Who it is for: {program.suits}",
                "The same wires serve you: the utility buys renewable energy, or its certificates, to match.",
                "Blocks are paid for in full, even in a month when you use less." * self.by_blocks,
            ],
        )

    def _details(self, trial: Trial) -> Iterator[str]:
        items, lines = (
            trial.result.quote.plan.items,
            [line for bill in trial.result.bills for line in bill.lines],
        )
        if replaced := [
            item.charge.label.partition(" (")[0] for item in items if item.charge.replaced_by_green
        ]:
            gross = sum((line.amount for line in lines if line.stage == Stage.GREEN), Decimal(0))
            yield (
                f"Its own line comes to {trial.dollars(gross)}, but on that share of your use it takes the "
                f"place of “{replaced[0]}”."
            )
        for item in (
            item for item in items if item.charge.per == Per.KWH_GREEN and item.charge.times_rest_of
        ):
            if already := 1 - item.factor * 100 / int(self.get("percent") or 100):
                yield (
                    f"{float(already):.0%} of the ordinary supply is already renewable, so you pay only for "
                    "the rest."
                )
            else:
                yield (
                    "You pay only for the part of the ordinary supply that is not already renewable. That "
                    "share is not known here, so this is the most that it could cost."
                )
            return

    def _sources_section(self, trial: Trial) -> list[Section]:
        if not isinstance(choices := getattr(self.fields.get("source"), "choices", None), list):
            return []
        code, before = self.program.code, trial.before.every.rate(trial.result.code).total
        terms = self.overlay()["programs"][code]
        rows = []
        for source, name in choices:
            extra = trial.variant({"programs": {code: terms | {"source": source}}}).rates[0].total - before
            rows.append((name, money(extra / trial.months), money(extra)))
        marked = [source for source, _ in choices].index(self.get("source"))
        table = Table("The extra cost of each source", ("Source", "A month", "In all"), rows, marked=marked)
        return [Section("Other sources", trial.battery_note(), table=table)]


def _monthly_section(trial: Trial, bought: list[Decimal]) -> Section:
    extras = [
        new.total - old.total for old, new in zip(trial.before_on_rate.bills, trial.result.bills, strict=True)
    ]
    rows = rows_of(trial.names, map(whole_kwh, bought), map(change, extras))
    foot = ("Total", whole_kwh(sum(bought, Decimal(0))), change(sum(extras)))
    return Section(
        "What it adds to each bill",
        figure=drawing.by_bill([drawing.bars("Extra on the bill", trial.names, extras)], drawing.DOLLARS),
        table=Table("Green power on each bill", ("Bill", "Renewable kWh", "Extra"), rows, foot),
    )
