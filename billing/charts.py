"""Plotly figures, as the plain JSON that `parts/chart.html` takes. `site.js` gives them the site's look.

Traces are built one by one, since a whole `go.Figure` loads a template on every request.
Names and labels are escaped here: Plotly would otherwise draw a member's “<a href=…>” as a link.
"""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from html import escape
from textwrap import wrap
from typing import Any, Literal

Figure = dict[str, Any]
Numbers = Iterable[Decimal | float | None]
Labels = Sequence[str] | Sequence[float]
Unit = Literal["$", "kWh", "kW", "%"]

_DASHES = ("solid", "dash", "dot", "dashdot")
_PATTERNS = ("", "/", ".", "x", "\\", "-")
_HEAT = [[0, "#f6f3e4"], [0.25, "#f4cf6e"], [0.55, "#d9772a"], [0.8, "#8f2f1c"], [1, "#3a1424"]]
_LEGEND_WIDTH = 30
_SHADE = "rgba(168,72,26,0.14)"


def text(words: str) -> str:
    """Anyone's words, safe as a name, label or title. Never put them in a hover template."""
    return escape(words, quote=False)


def figure(traces: Iterable[Any], **layout: Any) -> Figure:
    """For a chart that has no function here: `plotly.graph_objects` traces, given lists and `text()`."""
    return {"data": [trace.to_plotly_json() for trace in traces], "layout": layout}


def bars(
    labels: Labels, series: Mapping[str, Numbers], *, unit: Unit = "$", stacked: bool = False, **layout: Any
) -> Figure:
    """A group or stack of bars at each label. Each series has a pattern as well as a colour."""
    import plotly.graph_objects as go

    traces = [
        go.Bar(
            **_series(name, labels, figures, unit),
            marker={"pattern": {"shape": _PATTERNS[index % 6], "fillmode": "overlay", "solidity": 0.15}},
        )
        for index, (name, figures) in enumerate(series.items())
    ]
    own = {"barmode": "relative" if stacked else "group"}
    return figure(traces, **_layout(labels, unit, len(traces), own | layout))


def lines(
    labels: Labels,
    series: Mapping[str, Numbers],
    *,
    unit: Unit = "$",
    shaded: Iterable[tuple[float, float]] = (),
    **layout: Any,
) -> Figure:
    """A line for each series, each with its own dash. `shaded` spans count labels from 0."""
    import plotly.graph_objects as go

    traces = [
        go.Scatter(**_series(name, labels, figures, unit), mode="lines", line={"dash": _DASHES[index % 4]})
        for index, (name, figures) in enumerate(series.items())
    ]
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "fillcolor": _SHADE, "line": {"width": 0}}
    shapes = [band | {"x0": start, "x1": end, "layer": "below"} for start, end in shaded]
    return figure(traces, **_layout(labels, unit, len(traces), {"shapes": shapes} | layout))


def heat_map(
    dates: Sequence[str], hours: Sequence[str], rows: Sequence[Numbers], *, most: float, **layout: Any
) -> Figure:
    """kWh in a row for each hour and a column for each ISO date. `most` and above are the darkest.

    Its key is the stylesheet's `.heat-key`, whose colours match.
    """
    import plotly.graph_objects as go

    trace = go.Heatmap(
        colorscale=_HEAT,
        zmin=0,
        zmax=most,
        hoverongaps=False,
        hovertemplate="%{x|%a, %b %-d, %Y}, %{y}: %{z:,.2f} kWh<extra></extra>",
        # Plotly's colour bar, and its way of drawing cells with no gap, both need inline styles.
        showscale=False,
        ygap=1,
    )
    drawn = figure([trace], **layout)
    # Plotly would check each of a year's cells in turn.
    drawn["data"][0] |= {"x": list(dates), "y": _labels(hours), "z": [_numbers(row) for row in rows]}
    return drawn


def _numbers(figures: Numbers) -> list[float | None]:
    return [None if one is None else round(float(one), 3) for one in figures]


def _labels(labels: Labels) -> list[str | float]:
    return [text(label) if isinstance(label, str) else float(label) for label in labels]


def _series(name: str, labels: Labels, figures: Numbers, unit: Unit) -> dict[str, Any]:
    shown = {"$": "%{y:$,.2f}", "%": "%{y:,.0f}%"}.get(unit, f"%{{y:,.2f}} {unit}")
    hover = f"%{{fullData.name}}<br>%{{x}}: {shown}<extra></extra>"
    # Plotly cuts off a legend that is wider than a phone.
    name = "<br>".join(map(text, wrap(name, _LEGEND_WIDTH, break_on_hyphens=False)))
    return {"name": name, "x": _labels(labels), "y": _numbers(figures), "hovertemplate": hover}


def _layout(labels: Labels, unit: Unit, count: int, given: dict[str, Any]) -> dict[str, Any]:
    ticks = {"$": {"tickformat": "$,~f"}, "%": {"ticksuffix": "%"}}.get(unit, {"ticksuffix": f" {unit}"})
    kind = "category" if any(isinstance(label, str) for label in labels) else "linear"
    axes = {"xaxis": {"type": kind}, "yaxis": ticks | {"rangemode": "tozero"}}
    return {"showlegend": count > 1} | given | {key: own | given.get(key, {}) for key, own in axes.items()}
