"""Tables with a bill or a month in each row."""

import pytest

from accounts.readers import choose_meter
from tests.accounts.readers.samples import on_clock, read

BILLS = [("01-16", "02-14", 1_204_000), ("02-14", "03-15", 980_000), ("03-15", "04-16", 645_000)]


@pytest.mark.parametrize(
    "text",
    [
        'From,To,kWh\n1/16/2024,2/14/2024,"1,204"\n2/14/2024,3/15/2024,980\n3/15/2024,4/16/2024,645',
        "Start,End,kWh\n1/16/24,2/13/24,1204\n2/14/24,3/14/24,980\n3/15/24,4/15/24,645",
        "Read Date,Days,kWh,Amount\n4/16/24,32,645,80.10\n3/15/24,30,980,120.50\n2/14/24,29,1204,150.00",
        'Billing Period,Usage (kWh),Delivery,Generation\n"Jan 16 - Feb 14, 2024",1204,50.1,60.2\n'
        '"Feb 14 - Mar 15, 2024",980,40.1,50.2\n"Mar 15 - Apr 16, 2024",645,30.1,40.2',
        "Bill Date,Service From,Service To,Previous Read,Current Read,Multiplier,Due Date\n"
        "2/20/24,1/16/24,2/14/24,1000,1120.4,10,3/9/24\n3/20/24,2/14/24,3/15/24,1120.4,1218.4,10,4/9/24\n"
        "4/20/24,3/15/24,4/16/24,1218.4,1282.9,10,5/9/24",
        "Read Date,Meter Reading\n1/16/24,40000\n2/14/24,41204\n3/15/24,42184\n4/16/24,42829",
        "Start,End,Period,kWh\n1/16/24,2/14/24,On-Peak,204\n1/16/24,2/14/24,Off-Peak,1000\n"
        "2/14/24,3/15/24,On-Peak,80\n2/14/24,3/15/24,Off-Peak,900\n"
        "3/15/24,4/16/24,On-Peak,45\n3/15/24,4/16/24,Off-Peak,600",
    ],
)
def test_bills_run_from_one_read_date_to_the_next(text):
    assert on_clock(text, "%m-%d") == BILLS


def test_a_bills_demand_is_kept():
    text = "From,To,kWh,Billed Demand\n1/16/24,2/14/24,1204,7.25\n2/14/24,3/15/24,980,\n3/15/24,4/16/24,645,5"
    assert choose_meter(read(text)).readings.demand_w.tolist() == [7250, -1, 5000]


@pytest.mark.parametrize(
    "text",
    [
        "Month,kWh\nJan 2024,900\nFeb 2024,800\nMar 2024,700",
        "Year,Month,kWh\n2024,January,900\n2024,February,800\n2024,March,700",
        "Month,kWh\n2024-01-01,900\n2024-02-01,800\n2024-03-01,700",
        "Month,Jan-24,Feb-24,Mar-24\nUsage (kWh),900,800,700\nCost,$90,$80,$70",
    ],
)
def test_months_run_by_the_calendar(text):
    months = [("01-01", "02-01", 900_000), ("02-01", "03-01", 800_000), ("03-01", "04-01", 700_000)]
    assert on_clock(text, "%m-%d") == months


def test_bills_that_barely_change_are_not_a_running_count():
    lines = [f"2024-{month:02},{900 + month % 3}" for month in range(1, 13)]
    assert on_clock("\n".join(["Month,kWh", *lines]), "%m")[0] == ("01", "02", 901_000)
