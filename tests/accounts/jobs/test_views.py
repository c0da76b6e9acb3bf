"""The progress page."""

import pytest

from accounts.models import Job

HTMX = {"HX-Request": "true"}


@pytest.fixture
def job_in(member):
    return lambda state, **fields: Job.objects.create(kind="trial", owner=member, state=state, **fields)


def test_a_running_job_polls_with_or_without_javascript(member_client, job_in):
    url = job_in("running", progress=40, message="Reading <March>").get_absolute_url()
    assert 'http-equiv="refresh"' in member_client.get(url).text
    fragment = member_client.get(url, headers=HTMX).text
    assert "<html" not in fragment
    assert all(part in fragment for part in (f'hx-get="{url}"', 'value="40"', "Reading &lt;March&gt;"))


def test_a_finished_job_leads_to_its_result(member_client, job_in):
    url = job_in("done", next_url="/answer/").get_absolute_url()
    assert member_client.get(url)["Location"] == "/answer/"
    assert member_client.get(url, headers=HTMX)["HX-Redirect"] == "/answer/"


@pytest.mark.parametrize(("refused", "state"), [(False, "queued"), (True, "failed")])
def test_a_failure_is_shown_with_a_retry_if_one_could_help(member_client, job_in, refused, state):
    url = job_in("failed", error="No luck.", refused=refused).get_absolute_url()
    page = member_client.get(url).text
    assert ("No luck." in page, "Try again" in page, "hx-get" in page) == (True, not refused, False)
    member_client.post(f"{url}retry/")
    assert Job.objects.get().state == state


def test_only_the_owner_sees_or_stops_a_job(client, job_in, member, other_member):
    url = job_in("running").get_absolute_url()
    assert client.get(url, headers=HTMX)["HX-Redirect"].startswith("/auth/login/")
    client.force_login(other_member)
    responses = [client.get(url), client.post(f"{url}cancel/"), client.post(f"{url}retry/")]
    assert [response.status_code for response in responses] == [404, 404, 404]
    client.force_login(member)
    client.post(f"{url}cancel/")
    assert Job.objects.get().state == "cancelled"
