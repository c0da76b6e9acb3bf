"""Charts that mix bars, lines and marks, each on its own points. Their frame is that of `billing.charts`."""

from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

from billing import charts
from billing.explore.report import Number

Trace = dict[str, Any]

DOLLARS: charts.Unit = "$"
KWH: charts.Unit = "kWh"
KW: charts.Unit = "kW"
GREY, AMBER, RED, INK, BRAND = "#8b9698", "#c77d0a", "#a8261c", "#1c2729", None
_DASHES = ("solid", "dot", "dashdot", "longdash")


def _trace(name: str, x: Sequence[Any], y: Iterable[Number], color: str | None) -> Trace:
    return {
        "name": charts.text(name),
        "x": [charts.text(value) if isinstance(value, str) else value for value in x],
        "y": [round(float(value), 3) for value in y],
        "marker": {"color": color} if color else {},
    }


def bars(name: str, x: Sequence[Any], y: Iterable[Number], color: str | None = BRAND) -> Trace:
    return _trace(name, x, y, color) | {"type": "bar"}


def line(name: str, x: Sequence[Any], y: Iterable[Number], color: str | None = BRAND, **style: Any) -> Trace:
    return _trace(name, x, y, color) | {"type": "scatter", "mode": "lines", "line": {"width": 2.5} | style}


def marks(name: str, x: Sequence[Any], y: Iterable[Number], color: str, symbol: str, size: int = 9) -> Trace:
    marker = {"color": color, "symbol": symbol, "size": size}
    return _trace(name, x, y, color) | {"type": "scatter", "mode": "markers", "marker": marker}


def figure(traces: Iterable[Trace], unit: charts.Unit, *, x_title: str = "", **x_axis: Any) -> charts.Figure:
    data = [trace for trace in traces if trace["x"]]
    plain_lines = (trace for trace in data if "line" in trace and not trace["marker"])
    for trace, dash in zip(plain_lines, cycle(_DASHES)):
        trace["line"]["dash"] = dash
    # Plotly hands out the site's colours by place in the list, so those that name their own go last.
    data = [trace | {"legendrank": place} for place, trace in enumerate(data, 1)]
    data.sort(key=lambda trace: bool(trace["marker"]))
    layout = charts.lines(
        [],
        {},
        unit=unit,
        showlegend=True,
        hovermode="x unified",
        xaxis={"title": {"text": x_title}} | x_axis,
        yaxis={"hoverformat": "$,.2f" if unit == DOLLARS else ",.2f"},
    )["layout"]
    return {"data": data, "layout": layout}


def by_bill(traces: Iterable[Trace], unit: charts.Unit, *, stacked: bool = False) -> charts.Figure:
    """Bars stand side by side in the order given. The axis has room for the month, but not its year."""
    data = list(traces)
    beside = [] if stacked else [trace for trace in data if trace["type"] == "bar"]
    for place, trace in enumerate(beside):
        trace |= {"width": 0.8 / len(beside), "offset": 0.8 * (place / len(beside) - 0.5)}
    names = data[0]["x"]
    drawn = figure(data, unit, type="category", tickvals=names, ticktext=[name[:3] for name in names])
    drawn["layout"]["barmode"] = "stack" if stacked else "overlay"
    return drawn
