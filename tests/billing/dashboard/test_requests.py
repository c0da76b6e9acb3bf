import pytest
from django.test import Client
from django.urls import reverse

from accounts.store import store_readings
from billing.dashboard.requests import CannotRequest, file_request
from billing.models.comparisons import MemberRequest
from tests.accounts.factories import make_account, make_staff, steady_readings
from tests.billing.dashboard.conftest import address, words

WHO = {"holder": "A. Member", "account_number": "4417"}


def staff_client(utility):
    client = Client()
    client.force_login(make_staff(utility))
    return client


def admin_page(asked):
    return reverse("admin:billing_memberrequest_change", args=[asked.pk])


def test_a_request_reaches_staff_with_the_comparison_that_the_member_saw(
    account, hills, member_client, run_jobs, mailoutbox
):
    hills.contact_email = "office@hills.example.org"
    hills.save()
    url = address("request", account) + "?rate=SAVER"
    assert "it would cost you $198 less a year" in words(member_client.get(url))
    sent = member_client.post(url, WHO | {"note": "<b>Soon</b>"}, follow=True)
    assert "Switch to Saver Waiting" in words(sent)
    store_readings(account, steady_readings(wh=2000), "later.csv")
    run_jobs()
    asked = MemberRequest.objects.get()
    assert mailoutbox[0].to == ["office@hills.example.org"]
    assert admin_page(asked) in mailoutbox[0].body
    staff = staff_client(hills)
    assert "1 request from members" in words(staff.get("/admin/"))
    page = words(staff.get(admin_page(asked)))
    for expected in (
        "it would save you $198 a year",
        "SAVER: Saver (asked for) $798.00",
        "4417",
        "<b>Soon</b>",
    ):
        assert expected in page


def test_another_utilitys_staff_see_nothing(account, valley):
    asked, client = file_request(account, rate="SAVER", **WHO), staff_client(valley)
    listed = reverse("admin:billing_memberrequest_changelist")
    assert "4417" not in client.get(listed).text
    assert client.get(admin_page(asked)).status_code == 302
    client.post(listed, {"action": "mark_done", "_selected_action": asked.pk})
    assert MemberRequest.objects.get().state == "open"


def test_staff_decline_with_a_reason_and_the_member_hears(account, hills, run_jobs, mailoutbox, shown):
    asked, client = file_request(account, rate="SAVER", **WHO), staff_client(hills)
    assert "Tell the member why." in client.post(admin_page(asked), {"state": "declined"}).text
    client.post(admin_page(asked), {"state": "declined", "reply": "Your meter's too old."})
    assert "Declined" in words(client.get(admin_page(asked)))
    assert "Your meter's too old." in shown(account)
    assert [message.to for message in mailoutbox] == [["member@example.org"]]
    assert "has declined your request" in mailoutbox[0].body
    assert "Your meter's too old." in mailoutbox[0].body


def test_a_withdrawn_request_cannot_be_marked_done(account, hills, member_client):
    asked = file_request(account, rate="SAVER", **WHO)
    member_client.post(address("withdraw", account, asked.uuid))
    action = {"action": "mark_done", "_selected_action": asked.pk}
    staff_client(hills).post(reverse("admin:billing_memberrequest_changelist"), action)
    assert MemberRequest.objects.get().state == "withdrawn"


def test_a_new_rate_replaces_the_one_that_is_waiting_and_the_same_is_refused(account):
    file_request(account, rate="SAVER", **WHO)
    file_request(account, program="net-metering", **WHO)
    file_request(account, rate="peak", **WHO)
    with pytest.raises(CannotRequest, match="already asked for Peak Hours"):
        file_request(account, rate="PEAK", **WHO)
    states = dict(account.requests.values_list("code", "state"))
    assert states == {"SAVER": "withdrawn", "net-metering": "open", "PEAK": "open"}


def test_what_cannot_be_had_is_refused_with_the_reason(account, member_client):
    cases = [
        ("rate=FLAT", "You are already on Flat."),
        ("rate=OLD", "You cannot have Legacy. This rate is closed"),
        ("rate=GONE", "Pilot is not offered from January 1, 2021."),
        ("rate=NONE", "Hills Electric has no rate “NONE”."),
        ("program=prepaid", "Prepaid does not go with your rate, Flat."),
    ]
    for query, says in cases:
        assert says in words(member_client.post(f"{address('request', account)}?{query}", WHO))
        assert not MemberRequest.objects.exists()


def test_a_request_needs_a_name_and_number_but_no_usage(member, hills, member_client):
    url = address("request", make_account(member, hills)) + "?rate=SAVER"
    assert "Enter the number" in words(member_client.post(url, {"holder": "A. Member"}))
    member_client.post(url, WHO)
    assert "had no usage" in words(staff_client(hills).get(admin_page(MemberRequest.objects.get())))
