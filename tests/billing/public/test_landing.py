import pytest

from tariffs.store import create_utility
from tests.accounts.factories import shipped_utility
from tests.billing.public.conftest import small_book

HTMX = {"HX-Request": "true"}


def test_the_page_answers_before_anything_is_typed_and_sets_no_cookie(client, valley):
    response = client.get("/")
    # 750 kWh: Flat is $85 a month and Saver $67.50.
    assert all(words in response.text for words in ("An estimate", "$210 a year", "$1,020", "$810"))
    assert not response.cookies


def test_htmx_gets_only_the_estimate_and_an_address_that_gives_it_again(client, valley):
    sent = {"kind": "home", "amount": "110", "unit": "bill", "ev": "on", "rate": "", "heating": "fuel"}
    fragment = client.get("/", sent, headers=HTMX)
    assert "<html" not in fragment.text
    assert fragment["HX-Replace-Url"] == "/?utility=valley&amount=110&unit=bill&ev=on&month=11"
    assert fragment.text.strip() in client.get(fragment["HX-Replace-Url"]).text


@pytest.mark.parametrize("amount", ["1,000", "1000.0", " 1000 kWh", "$1,000.00"])
def test_a_figure_is_read_as_a_bill_prints_it(client, valley, amount):
    assert "$1,320" in client.get("/", {"amount": amount}).text


@pytest.mark.parametrize(
    ("query", "says"),
    [
        *(({"amount": bad}, "Give a number of 1 or more") for bad in ("", "abc", "-5", "nan", "12,5", "\0")),
        ({"amount": "1e30"}, "up to 5,000,000 kWh"),
        ({"amount": "5", "unit": "bill"}, "no use at all costs $10.00"),
        *(
            ({name: "<b>"}, "Choose one from the list")
            for name in ("utility", "kind", "heating", "month", "rate")
        ),
    ],
)
def test_a_bad_answer_is_named_and_gives_no_estimate(client, valley, query, says):
    page = client.get("/", query).text
    assert says in page
    assert "An estimate" not in page
    assert "<b>" not in page


def test_a_rate_chosen_for_one_utility_is_not_carried_to_another(client, valley):
    create_utility(small_book("hill"))
    query = {"utility": "hill", "rate": "SAVER"}
    assert "Your rate" in client.get("/", query | {"for": "hill.home"}).text
    assert "Your rate" not in client.get("/", query | {"for": "valley.home"}).text


def test_the_town_changes_the_estimate(client, valley):
    assert "$1,332" in client.get("/", {"amount": "1000", "fact-municipality": "Alder"}).text


def test_an_electric_water_heater_is_assumed_with_electric_heating_until_denied(client, db):
    shipped_utility("nwrec")

    def open_rates(**answers):
        found = client.get("/", {"amount": "1800", "heating": "heat-pump"} | answers).context["estimate"]
        return {rate.result.code for rate in found.ranked}

    assert "RESCP" in open_rates() - open_rates(**{"fact-electric_water_heater": "false"})


def test_a_site_with_no_utility_says_so(client, db):
    for path in ("/", "/rates/", "/your-file/", "/what-if/"):
        assert "No rates are published here yet" in client.get(path, follow=True).text


def test_estimates_are_limited(client, valley, monkeypatch):
    monkeypatch.setattr("accounts.limits.seconds_to_wait", lambda *_: 30)
    assert [client.get(path).status_code for path in ("/", "/what-if/solar/")] == [429, 429]


def test_a_what_if_keeps_the_visitors_household(client, valley):
    link = client.get("/", {"amount": "1234", "rate": "SAVER"}).context["what_if_address"]
    solar = client.get(link).context["cards"][0].link
    assert "It uses 1,234 kWh a month, on Saver" in client.get(solar).text
    assert client.get("/what-if/battery/").status_code == 404
    assert "Give a number" in client.get("/what-if/solar/", {"home": "amount=x"}, follow=True).text
