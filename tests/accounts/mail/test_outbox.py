"""Mail waits for a mail server that is away, and is never kept or sent longer than it should be."""

import re
import smtplib
import socket
from datetime import timedelta

import pytest
from django.core.mail import EmailMessage
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.utils import timezone

from accounts.jobs import submit
from accounts.mail import outbox, post
from accounts.meters import linking
from accounts.meters.stays.editing import edit_occupancy
from accounts.models import Job, LinkCode, Occupancy, OutgoingMail
from tests.accounts.factories import load_file, make_staff, make_utility
from tests.conftest import PASSWORD

LIST = "/admin/accounts/outgoingmail/"
WORDS = "Open sesame"


def write(to="pat@example.org", **about):
    post(EmailMessage(WORDS, WORDS, to=[to]), OutgoingMail.Purpose.REQUEST, **about)


def ask_for_code(account):
    load_file(account.utility, "account,moved_in,email\n100,2020-01-01,pat@example.org")
    linking.ask_for_code(account, "100")


def try_now(client):
    keys = list(OutgoingMail.objects.values_list("pk", flat=True))
    return client.post(LIST, {"action": "try_now", "_selected_action": keys}, follow=True).text


@pytest.mark.parametrize(
    ("page", "address", "says"),
    [
        ("signup", "new@example.org", "/auth/confirm-email/"),
        ("signup", "member@example.org", "already exists"),
        ("password/reset", "member@example.org", "/auth/password/reset/key/"),
        ("password/reset", "stranger@example.org", "/auth/signup/"),
    ],
)
def test_sign_in_mail_arrives_once_the_server_is_back(
    client, member, settings, mail_server, later, page, address, says
):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    assert client.post(f"/auth/{page}/", {"email": address, "password1": PASSWORD}).status_code == 302
    later()
    assert OutgoingMail.objects.get().problem == "The mail server could not be reached."
    mail_server.start()
    later(seconds=15)
    later(hours=1)
    [message] = mail_server.messages
    assert (message["To"], says in message.get_content()) == (address, True)
    assert not OutgoingMail.objects.exists()


def test_a_link_code_that_had_to_wait_works_for_an_hour_from_its_sending(account, mail_server, later):
    ask_for_code(account)
    later()
    mail_server.start()
    later(minutes=50)
    code = re.search(r"\w{4}-\w{4}", mail_server.messages[0].get_content())[0]
    with pytest.raises(linking.WrongCode):
        linking.link(account, "100", code, timezone.now() + timedelta(minutes=61))
    linking.link(account, "100", code, timezone.now() + timedelta(minutes=59))
    assert account.occupancy.number == "100"


def test_the_waits_double_up_to_five_minutes(mail_server, later):
    write()
    waits = [0]
    for _ in range(7):
        later(seconds=waits[-1])
        waits.append((Job.objects.get().due_at - timezone.now()).total_seconds())
    assert waits[1:] == [15, 30, 60, 120, 240, 300, 300]
    later(seconds=299)
    assert OutgoingMail.objects.get().tries == 7


@pytest.mark.parametrize(
    ("command", "answer", "is_tried_again"),
    [
        ("RCPT", "450 Greylisted", True),
        ("DATA", "452 Out of room", True),
        ("MAIL", "550 Not your domain", True),
        ("RCPT", "550 No such mailbox", False),
        ("DATA", f"554 “{WORDS}” looks like spam".encode(), False),
    ],
)
def test_only_a_refusal_of_the_address_or_message_is_final(
    mail_server, later, command, answer, is_tried_again
):
    mail_server.answers[command] = answer
    mail_server.start()
    write()
    later()
    problem = OutgoingMail.objects.get().problem
    assert re.search(r"\(code [45]5\d\)", problem)
    assert WORDS not in problem
    mail_server.answers.clear()
    later(days=1)
    assert len(mail_server.messages) == is_tried_again


def test_an_address_that_mail_cannot_carry_is_refused_for_good(mail_server, later):
    mail_server.start()
    write("pat@example.org\nBcc: x@example.org")
    later()
    assert (Job.objects.get().refused, mail_server.messages) == (True, [])


def test_a_fault_after_the_message_was_taken_sends_no_second_copy(mail_server, later, monkeypatch):
    def rude(server):
        server.close()
        raise smtplib.SMTPResponseException(500, "Go away")

    monkeypatch.setattr(smtplib.SMTP, "quit", rude)
    mail_server.start()
    write()
    later()
    later(hours=1)
    assert len(mail_server.messages) == 1


def test_a_silent_server_holds_up_a_worker_once_and_not_for_each_message(mail_server, later, settings):
    settings.EMAIL_TIMEOUT = 0.05
    with socket.create_server(("127.0.0.1", mail_server.port)) as silent:
        for _ in range(3):
            write()
        later()
        silent.setblocking(False)
        silent.accept()[0].close()
        with pytest.raises(BlockingIOError):
            silent.accept()
    assert OutgoingMail.objects.stuck(timezone.now()).count() == 3


def test_what_waits_is_not_stored_in_clear(mail_server, later):
    write()
    later()
    with connection.cursor() as cursor:
        for table in ("accounts_outgoingmail", "accounts_job"):
            cursor.execute(f"SELECT * FROM {table}")
            [row] = cursor.fetchall()
            assert "sesame" not in repr(row)


def test_a_code_is_not_sent_after_it_has_expired_and_staff_see_that_for_a_week(
    account, mail_server, later, staff_client
):
    ask_for_code(account)
    later()
    mail_server.start()
    later(minutes=61)
    assert "Too old to send: 1." in try_now(staff_client)
    submit("clear-leftovers")
    later()
    assert (mail_server.messages, OutgoingMail.objects.get().content) == ([], "")
    assert "It has expired, and will not be sent." in staff_client.get(LIST).text
    later(days=8)
    Job.objects.create(kind="clear-leftovers", created_at=timezone.now())
    later()
    assert (OutgoingMail.objects.count(), LinkCode.objects.count()) == (0, 0)


def test_a_reset_link_is_not_sent_after_its_three_days(client, member, mail_server, later):
    client.post("/auth/password/reset/", {"email": member.email})
    mail_server.start()
    later(days=3)
    assert (mail_server.messages, OutgoingMail.objects.get().content) == ([], "")


def test_refused_mail_is_forgotten_when_it_expires(db):
    write()
    outbox.clear_expired(OutgoingMail.objects.get().expires_at)
    assert OutgoingMail.objects.get().content == ""


def test_a_code_that_was_replaced_or_cancelled_is_not_sent(account, mail_server, later):
    for _ in range(2):
        ask_for_code(account)
        later()
    assert OutgoingMail.objects.count() == 1
    edit_occupancy(Occupancy.objects.get(), {"email": "sam@example.org"})
    mail_server.start()
    later(minutes=5)
    assert mail_server.messages == []


def test_no_mail_outlives_its_member(client, member, account, settings, mail_server, later):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    client.post("/auth/password/reset/", {"email": member.email})
    client.post("/auth/signup/", {"email": member.email, "password1": PASSWORD})
    ask_for_code(account)
    write(account=account)
    later()
    assert OutgoingMail.objects.count() == 4
    member.delete()
    mail_server.start()
    later(minutes=5)
    assert (OutgoingMail.objects.count(), mail_server.messages) == (0, [])


def test_staff_see_their_own_members_stuck_mail_but_not_what_it_says(
    account, member, other_member, staff_client, admin_client, mail_server, later
):
    write("ours@example.org", account=account)
    write(member.email, member=member)
    write(other_member.email, member=other_member)
    assert "Mail that is stuck" not in staff_client.get("/admin/").text
    later()
    rival = Client()
    rival.force_login(make_staff(make_utility("rival"), "rival@example.org"))

    def listed(client):
        return {mail.to for mail in client.get(LIST).context["cl"].result_list}

    assert listed(staff_client) == {"ours@example.org", member.email}
    assert (listed(rival), len(listed(admin_client))) == (set(), 3)
    assert "2 unsent" in staff_client.get("/admin/").text
    assert "3 unsent" in admin_client.get("/admin/").text
    assert "Mail that is stuck" not in rival.get("/admin/").text
    page = staff_client.get(f"{LIST}{OutgoingMail.objects.get(account=account).pk}/change/").text
    assert ("could not be reached" in page, "sesame" in page) == (True, False)


def test_mail_that_no_worker_comes_to_is_stuck_too(account, staff_client):
    write(account=account)
    OutgoingMail.objects.update(created_at=timezone.now() - outbox.LIST_EXPIRED_FOR)
    assert "No worker has come to it." in staff_client.get("/admin/").text


@pytest.mark.parametrize("answer", ["450 Later", "550 No"])
@pytest.mark.parametrize("loses_job", [False, True])
def test_staff_can_have_it_tried_at_once(account, staff_client, mail_server, later, answer, loses_job):
    mail_server.answers["RCPT"] = answer
    mail_server.start()
    write(account=account)
    later()
    if loses_job:
        Job.objects.all().delete()
    mail_server.answers.clear()
    assert "Being tried again: 1." in try_now(staff_client)
    later()
    assert len(mail_server.messages) == 1


def test_the_test_email_tells_the_truth_about_the_server(mail_server, capsys):
    with pytest.raises(CommandError, match="could not be reached"):
        call_command("sendtestemail", "pat@example.org")
    mail_server.start()
    call_command("sendtestemail", "pat@example.org")
    assert ("took the message" in capsys.readouterr().out, len(mail_server.messages)) == (True, 1)
