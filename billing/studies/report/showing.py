"""A stored report, made ready for its page: the headline, and a chart for each table that has one."""

from typing import Any

from billing import charts
from billing.studies.report.tables import MONEY, Kind, Report, Table, percent_of, say

_RISE, _FALL, _LEVEL = "#a8481a", "#5471b8", "#737f81"


def shown(report: Report, *, made_up: bool) -> dict[str, Any]:
    tag = " (made-up meters)" if made_up else ""
    sections = [
        (
            section,
            [
                (f"{section.slug}-{number}", table, _figure(table), "" if section.slug == "prices" else tag)
                for number, table in enumerate(section.tables, 1)
            ],
        )
        for section in report.sections
    ]
    change = report.change_cents
    percent = percent_of(abs(change), report.before_cents)
    return {
        "report": report,
        "sections": sections,
        "way": "rises" if change > 0 else "falls" if change else "",
        "by": say(abs(change), Kind.DOLLARS if abs(change) >= 100 else Kind.CENTS),
        "by_percent": "" if percent is None else say(percent, Kind.SHARE),
        "before": say(report.before_cents, Kind.DOLLARS),
        "after": say(report.after_cents, Kind.DOLLARS),
        "stats": [
            ("Meters priced", f"{report.priced:,}", f"{report.left_out:,} left out"),
            ("Median change", say(report.middle_cents, Kind.CENTS_CHANGE), "in a month’s bill"),
            ("Would pay more", say(percent_of(report.rising, report.priced), Kind.SHARE), "of the meters"),
            ("Revenue at risk", say(report.at_risk_cents, Kind.DOLLARS), "if all took their cheapest rate"),
        ],
    }


def _figure(table: Table) -> charts.Figure | None:
    if (chart := table.chart) is None or len(table.rows) < 2:
        return None
    labels, kind = [str(row[0]) for row in table.rows], table.columns[chart.columns[0]][1]
    scale = 100 if kind in MONEY else 1
    series = {
        table.columns[column][0]: [
            None if (cell := row[column]) is None else float(cell) / scale for row in table.rows
        ]
        for column in chart.columns
    }
    axes: dict[str, Any] = {
        "xaxis": {"title": {"text": chart.across}},
        "yaxis": {"title": {"text": chart.up}},
    }
    if chart.style == "spread":
        axes["yaxis"] |= {"ticksuffix": "", "tickformat": ",~f"}
    figure = charts.bars(labels, series, unit="$" if kind in MONEY else "%", **axes)
    if chart.style == "spread":
        colors = [
            _RISE if label.startswith("Up") else _FALL if label.startswith("Down") else _LEVEL
            for label in labels
        ]
        figure["data"][0] |= {
            "marker": {"color": colors},
            "hovertemplate": "%{x}: %{y:,} meters<extra></extra>",
        }
        figure["layout"]["bargap"] = 0.08
    return figure
