"""The cap on calculations in progress: the rule, then each door."""

import json
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from config import turns
from config.turns import Busy, Turn, Turns, take_turn
from tariffs.store import create_utility
from tests.accounts.factories import bearer, make_account, make_account_with_usage, make_staff, plain_csv
from tests.billing.public.conftest import small_book


@pytest.fixture
def hold(monkeypatch):
    """Call it to have other requests hold turns, as they have for a minute."""
    monkeypatch.setattr(turns, "turns", Turns())

    def held(*, long=0, short=0):
        others = [Turn() for _ in range(long + short)]
        for number, turn in enumerate(others):
            turns.turns.take(turn, long=number < long)
        for turn in others:
            turn.began_s -= 60
        return others

    return held


@pytest.fixture
def valley(db):
    return create_utility(small_book())


def test_long_work_leaves_a_turn_for_sliders_and_all_work_leaves_a_thread(hold):
    hold(long=2)
    with pytest.raises(Busy):
        turns.turns.take(Turn(), long=True)
    hold(short=1)
    with pytest.raises(Busy):
        turns.turns.take(Turn(), long=False)
    assert turns.THREADS > 3


def test_a_request_waits_behind_turns_that_have_only_just_begun(hold, monkeypatch):
    monkeypatch.setattr(turns, "PATIENCE_S", 3600)
    first, *_ = hold(short=3)
    waiting, wait = threading.Event(), turns.turns._changed.wait
    monkeypatch.setattr(turns.turns._changed, "wait", lambda seconds: (waiting.set(), wait(seconds)))
    with ThreadPoolExecutor(1) as pool:
        fourth = pool.submit(turns.turns.take, turn := Turn(), long=False)
        assert waiting.wait(60)
        assert not turn.began_s
        turns.turns.give_back(first)
        fourth.result()
    assert turn.began_s


def test_a_request_holds_one_turn_however_often_it_asks(hold):
    hold(short=2)
    turn = Turn()
    for long in (False, False, True, False):
        turns.turns.take(turn, long=long)
    assert turn.is_long
    turns.turns.give_back(turn)
    hold(short=1)


def test_jobs_and_commands_need_no_turn(hold):
    hold(short=3)
    assert take_turn(long=True) is None


def usage_file():
    return SimpleUploadedFile("usage.csv", plain_csv())


def test_files_and_the_apis_scenarios_are_refused_while_pages_still_calculate(client, valley, member, hold):
    account, token = make_account_with_usage(member, valley), bearer(member)
    hold(long=2)
    for answer in (
        client.post("/api/v1/compare/", {"file": usage_file(), "scenario": '{"utility": "valley"}'}),
        client.post("/api/v1/usage/", {"file": usage_file(), "timezone": "UTC"}),
        client.post(f"/api/v1/accounts/{account.uuid}/what-if/", "{}", "application/json", headers=token),
    ):
        assert (answer.status_code, answer["Retry-After"]) == (503, "5")
        assert answer.json() == {"code": "busy", "detail": str(Busy()), "fields": {}, "question": None}
    refused = client.post("/your-file/", {"files": usage_file()})
    assert (refused.status_code, refused["Retry-After"]) == (503, "5")
    assert "send the form again" in refused.text
    assert "An estimate" in client.get("/?amount=701").text
    client.force_login(member)
    assert "Before and after" in client.get(f"/accounts/{account.uuid}/what-if/vehicle/").text


def test_with_no_turn_left_calculations_are_refused_and_other_pages_answer(client, valley, member, hold):
    home = f"/accounts/{make_account_with_usage(member, valley).uuid}"
    client.force_login(member)
    hold(long=2, short=1)
    members = ("what-if/", "what-if/vehicle/", "patterns/", "compare/bills/", "compare/check/", "usage/")
    for address in ("/what-if/solar/", *(f"{home}/{page}" for page in members)):
        answer = client.get(address)
        assert (answer.status_code, answer["Retry-After"]) == (503, "5"), address
        assert f'href="{address}">Try again' in answer.text
    slider = client.get("/?amount=702", headers={"HX-Request": "true"})
    assert (slider.status_code, slider["X-Busy"]) == (503, "true")
    household = json.dumps({"utility": "valley", "monthly_kwh": 703})
    assert client.post("/api/v1/estimates/", household, "application/json").json()["code"] == "busy"
    for address in ("/healthz", "/readyz", "/rates/valley/", "/your-file/", "/api/v1/utilities/"):
        assert client.get(address).status_code == 200, address
    front = client.get("/?amount=704")
    assert (front.status_code, "Your estimate is not ready yet" in front.text) == (200, True)


def test_only_a_large_upload_needs_a_turn(client, valley, member, hold, monkeypatch):
    account = make_account(member, valley)
    address, token = f"/api/v1/accounts/{account.uuid}/uploads/", bearer(member)
    hold(long=2, short=1)
    with monkeypatch.context() as patch:
        patch.setattr("accounts.store.uploads._QUICK_BYTES", 1000)
        assert client.post(address, {"file": usage_file()}, headers=token).status_code == 503
        assert not account.sources.exists()
    assert client.post(address, {"file": usage_file()}, headers=token).status_code == 202


def test_a_large_calculations_arrays_are_freed_when_it_is_answered(rf, hold, monkeypatch):
    monkeypatch.setattr(turns, "_LARGE_CPU_S", -1)
    made = []

    def view(request):
        take_turn()
        cycle = [np.zeros(10)]
        cycle.append(cycle)
        made.append(weakref.ref(cycle[0]))

    turns.TurnsMiddleware(view)(rf.get("/"))
    assert made[0]() is None


def test_staff_take_turns_too(client, valley, hold):
    client.force_login(make_staff(valley))
    hold(long=2)
    book = SimpleUploadedFile("book.yaml", b"slug: valley")
    assert client.post(f"/admin/tariffs/utility/{valley.pk}/import/", {"file": book}).status_code == 503


def test_a_turn_is_given_back_after_an_answer_a_refusal_or_a_fault(client, valley, hold, monkeypatch):
    hold(long=1, short=1)
    assert "$996" in client.post("/your-file/", {"files": usage_file()}).text
    assert "PDF" in client.post("/your-file/", {"files": SimpleUploadedFile("a.pdf", b"%PDF-1.7")}).text
    monkeypatch.setattr("billing.public.visitor_file.compare_files", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        client.post("/your-file/", {"files": usage_file()})
    monkeypatch.setattr(turns, "LONGEST_WAIT_S", 0)
    hold(long=1)
