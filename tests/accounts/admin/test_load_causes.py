"""The page that says how a load of meter data went."""

from accounts.admin.loads import causes
from accounts.models import MeterLoad


def test_rows_that_fail_alike_are_listed_once():
    rows = [{"where": f"line {n}", "problem": "No date." if n == 3 else "No account."} for n in (2, 3, 4)]
    assert causes(MeterLoad(bad_rows=rows)) == [
        ("No account.", ["line 2", "line 4"]),
        ("No date.", ["line 3"]),
    ]
