"""Saving what-ifs. The made-up utility's FLAT is $10 a month and 10¢ a kWh; SAVER is $30 and 5¢."""

from decimal import Decimal

import pytest

from accounts.store import store_readings
from billing.compare import BadScenario
from billing.explore import saved
from billing.models.scenarios import SavedWhatIf
from tests.accounts.factories import make_account, make_account_with_usage, steady_readings
from tests.billing.explore.conftest import address, read

# 2,000 kWh, and $900 of gasoline
CAR = "vehicle-miles=9000&vehicle-efficiency=5&vehicle-mpg=30&vehicle-gas=3&vehicle-cost=0"
CAR_JSON = {"changes": {"vehicle": {"miles_per_year": 9000, "miles_per_kwh": 5}}}


@pytest.fixture
def account(member):
    return make_account_with_usage(member)


def save(client, account, name="Car", query=CAR):
    return client.post(address(account, "save", "vehicle"), {"name": name, "query": query}, follow=True)


def beside(client, account):
    picks = list(account.what_ifs.values_list("uuid", flat=True))
    return read(client.get(address(account, "side_by_side"), {"pick": picks}))


def test_a_saved_what_if_opens_as_it_was_left(member_client, account):
    assert "“Car” is saved" in read(save(member_client, account)).text
    page = read(member_client.get(account.what_ifs.get().get_absolute_url(), follow=True))
    assert "save you $700 a year" in page.answer


def test_saved_what_ifs_stand_beside_today_on_the_rate_chosen(member_client, account):
    save(member_client, account)
    save(member_client, account, "Car on Saver", CAR + "&rate=SAVER")
    page = beside(member_client, account)
    assert "“Car on Saver” is the cheapest: $998 a year less" in page.answer  # 996 − (360 + 538 − 900)
    assert "Car On Flat. $1,196 −$900 $296" in page.text


def test_a_saved_what_if_is_priced_again_on_new_usage(account):
    kept = saved.save_what_if(account, "Car", CAR_JSON)
    assert round(saved.price_saved(kept).rate("FLAT").total) == 1196
    store_readings(account, steady_readings(wh=2000), "later.csv")
    assert round(saved.price_saved(SavedWhatIf.objects.get()).rate("FLAT").total) == 1196 + 876


def test_the_stored_scenario_serves_when_the_page_no_longer_takes_the_settings(member_client, account):
    save(member_client, account)
    account.what_ifs.update(page="gone")
    assert saved.price_saved(account.what_ifs.get()).energy.delivered_kwh == Decimal(10_760)
    assert "$1,196" in read(member_client.get(account.what_ifs.get().get_absolute_url())).text
    account.what_ifs.update(format=SavedWhatIf.FORMAT + 1)
    assert "saved by a later release" in beside(member_client, account).text


def test_one_with_a_cost_left_out_is_never_called_the_cheapest(member_client, account):
    saved.save_what_if(account, "Free car", CAR_JSON | {"current_rate": "SAVER"})
    page = beside(member_client, account)
    assert "No price was given for the vehicle or the gasoline saved" in page.text
    assert "none costs less" in page.answer


def test_a_name_stays_text_in_the_page_and_its_chart(member_client, account):
    save(member_client, account, "<a href=//x>Car</a>")
    markup = beside(member_client, account).markup
    assert "<a href=//x>" not in markup
    assert r"\u0026lt;a href=//x" in markup


@pytest.mark.parametrize(
    ("name", "query"), [(" ", CAR), ("x" * 81, CAR), ("a\x00", CAR), ("Car", "vehicle-mpg=0")]
)
def test_what_cannot_be_saved_goes_back_to_its_page(member_client, account, name, query):
    assert "This was not saved" in read(save(member_client, account, name, query)).text
    assert not account.what_ifs.exists()


@pytest.mark.parametrize("scenario", [{"utility": "other"}, {"self": 1}, {"programs": {"prepaid": {}}}, []])
def test_a_scenario_that_cannot_be_priced_is_not_saved(account, scenario):
    with pytest.raises(BadScenario):
        saved.save_what_if(account, "Bad", scenario)


def test_an_account_keeps_only_so_many(account, monkeypatch):
    monkeypatch.setattr(saved, "MOST_SAVED", 1)
    saved.save_what_if(account, "One", {})
    with pytest.raises(saved.CannotSave, match="Delete one first"):
        saved.save_what_if(account, "Two", {})


def test_it_can_be_renamed_and_deleted(member_client, account):
    edit = address(account, "edit_saved", saved.save_what_if(account, "Car", CAR_JSON).uuid)
    assert "Give it a name" in read(member_client.post(edit, {"name": ""})).text
    member_client.post(edit, {"name": "Truck"})
    assert account.what_ifs.get().name == "Truck"
    member_client.post(edit, {"delete": ""})
    assert not account.what_ifs.exists()


def test_a_stranger_finds_nothing(client, account, other_member):
    kept, theirs = saved.save_what_if(account, "Car", CAR_JSON), make_account_with_usage(other_member)
    client.force_login(other_member)
    for url in (
        address(account, "index"),
        address(account, "page", "vehicle"),
        address(account, "side_by_side"),
        address(theirs, "saved", kept.uuid),
        address(theirs, "edit_saved", kept.uuid),
    ):
        assert client.get(url).status_code == 404
    assert client.post(address(account, "save", "vehicle"), {"name": "Mine"}).status_code == 404
    assert client.get(address(theirs, "side_by_side"), {"pick": kept.uuid}).url == address(theirs, "index")


def test_the_list_says_what_cannot_be_tried_and_why(member_client, member, account):
    assert "has not entered its climate" in read(member_client.get(address(account, "index"))).text
    empty = make_account(member, name="Barn")
    assert "What-ifs need your usage" in read(member_client.get(address(empty, "page", "solar"))).text
