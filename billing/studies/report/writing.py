"""Puts a priced study's report together."""

from typing import Any

from django.db.models import Count, Sum

from billing.models.studies import Study
from billing.studies.books import terms_of
from billing.studies.report import prices, revenue, spread, target
from billing.studies.report.sums import CHANGE, MONTHS, Sums, priced_meters, ranked, sums_of
from billing.studies.report.tables import METERS, Cell, Kind, Report, Section, Table, per, percent_of, say
from billing.studies.solving import Search
from billing.studies.tally import Tally, tally_of

MOST_REASONS = 25


def write_report(study: Study) -> dict[str, Any]:
    terms, sums, tally = terms_of(study), sums_of(study), tally_of(study)
    sections = [_left_out(study, sums, tally)]
    if sums.whole.meters:
        sections = [
            *([target.target(Search.model_validate(study.search), terms)] if study.search else []),
            revenue.revenue(sums, tally, terms),
            prices.price_changes(sums, terms),
            spread.spread(study, sums),
            spread.by_size(sums),
            spread.solar(sums),
            spread.hardest_hit(study, sums),
            revenue.at_risk(sums),
            prices.typical_bills(study, sums, terms),
            *sections,
            revenue.proof(sums, tally, terms),
        ]
    whole = sums.whole
    report = Report(
        priced=whole.meters,
        left_out=study.meters.exclude(left_out="").count(),
        before_cents=whole.before_revenue_cents,
        after_cents=whole.after_revenue_cents,
        rising=whole.rising,
        at_risk_cents=whole.at_risk_cents,
        middle_cents=per(ranked(priced_meters(study), CHANGE, (0.5,))[0] or 0, MONTHS),
        sections=sections,
    )
    return report.model_dump(mode="json")


def _left_out(study: Study, sums: Sums, tally: Tally) -> Section:
    left_out = study.meters.exclude(left_out="")
    whole = left_out.aggregate(meters=Count("pk"), wh=Sum("delivered_wh", default=0))
    says = ["Every meter was priced." if sums.whole.meters else "There were no meters."]
    tables = []
    if whole["meters"]:
        share = say(percent_of(int(whole["wh"]), int(whole["wh"]) + sums.whole.wh) or 0, Kind.SHARE)
        says = [
            f"Of {whole['meters'] + sums.whole.meters:,} meters, {whole['meters']:,} could not be priced. "
            f"They hold {share} of the energy read in the year, and no figure in this report includes them. "
            "The export of each meter names them."
        ]
        reasons = left_out.values_list("left_out").annotate(meters=Count("pk"), wh=Sum("delivered_wh"))
        commonest = list(reasons.order_by("-meters", "left_out")[:MOST_REASONS])
        if rest := whole["meters"] - sum(meters for _, meters, _ in commonest):
            commonest.append(("Other reasons.", rest, whole["wh"] - sum(wh for _, _, wh in commonest)))
        rows: list[list[Cell]] = [[reason, meters, per(int(wh), 1000)] for reason, meters, wh in commonest]
        columns = [("Reason", Kind.TEXT), METERS, ("kWh", Kind.COUNT)]
        tables.append(Table(caption="Meters that are left out", columns=columns, rows=rows))
    if tally.notes:
        rows = [[note, meters] for note, meters in sorted(tally.notes.items(), key=lambda n: (-n[1], n[0]))]
        caption = "What the bills leave out or assume"
        tables.append(Table(caption=caption, columns=[("Note", Kind.TEXT), METERS], rows=rows))
    says.append(
        "Both sets of prices are laid on the same year of usage. The study does not allow for growth, for "
        "other weather, or for members using less when a price rises."
    )
    if not study.is_made_up:
        says.append(
            "A loaded meter is priced with net metering if it sends energy to the grid. Other programs, "
            "such as green power, count only where its rate code names them."
        )
    return Section(slug="left-out", title="What is left out", says=says, tables=tables)
