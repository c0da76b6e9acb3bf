import json
from decimal import Decimal

import pytest

from billing import charts


@pytest.mark.parametrize("draw", [charts.bars, charts.lines])
def test_names_and_labels_stay_text(draw):
    trace = draw(["<i>May"], {"<a href='/'>%{y} & co</a>": [1]})["data"][0]
    assert trace["name"] == "&lt;a href='/'&gt;%{y} &amp; co&lt;/a&gt;"
    assert trace["x"] == ["&lt;i&gt;May"]
    assert "co" not in trace["hovertemplate"]


def test_a_figure_is_plain_json_that_plotly_accepts():
    import plotly.graph_objects as go

    figure = charts.bars(["May", "June"], {"Bill": [Decimal("1.25"), None]}, xaxis={"tickvals": ["May"]})
    assert json.loads(json.dumps(figure)) == figure
    assert figure["layout"]["xaxis"] == {"type": "category", "tickvals": ["May"]}
    assert go.Figure(figure).data[0].y == (1.25, None)
