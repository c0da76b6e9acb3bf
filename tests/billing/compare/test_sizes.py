from datetime import date

import pytest

from accounts.store import usage_for
from billing.compare.gains import connection_fee
from billing.operations import scenario_for
from tariffs.bookfile.read import shipped_book
from tariffs.store import book_for
from tests.accounts.factories import make_account, shipped_utility, steady_readings
from tests.billing.meters import compared, priced, steady

YEAR = steady("2025-01-01", "2026-01-01", minutes=60)  # 8,760 kWh; a kW of panels makes about 1,500


def with_panels(kw, program="net-metering"):
    scenario = {"programs": {program: {}}, "changes": {"solar": {"kw_dc": kw}}}
    return compared(YEAR, shipped_book("hce"), rates=["RES-SMALL"], **scenario)


@pytest.mark.parametrize(("kw", "is_allowed"), [(4, False), (9, True), (30, True)])
def test_either_lower_limit_opens_holy_crosss_generation_service(kw, is_allowed):
    assert with_panels(kw, "distributed-generation").rates[0].eligible == is_allowed


@pytest.mark.parametrize(("kw", "fee"), [(12, 0), (12.1, 100), (100, 100), (150, 250)])
def test_the_fee_to_connect_goes_by_size(kw, fee):
    assert connection_fee(with_panels(kw)) == fee


def test_a_source_of_green_power_may_be_shortened():
    short, full = (
        priced(YEAR, shipped_book("hce"), programs={"green-power": {"blocks": 1, "source": source}}).total
        for source in ("Hydro", "hydroelectric")
    )
    assert short == full > priced(YEAR, shipped_book("hce")).total


@pytest.mark.parametrize(("kw", "code"), [(10, "GS-SMALL"), (200, "GS-LARGE")])
def test_a_business_that_names_no_rate_is_taken_to_be_on_the_one_for_its_size(member, kw, code):
    readings = steady_readings(end=date(2025, 2, 1), wh=kw * 1000)
    account = make_account(member, shipped_utility("hce"), readings, facts={"class": "commercial"})
    assert scenario_for(account, book_for("hce"), usage_for(account)).current_rate == code
