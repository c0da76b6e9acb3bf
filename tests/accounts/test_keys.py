"""After setup has run under a new secret key, nothing that is stored needs the old one."""

from datetime import timedelta

import pytest
from django.core.mail import EmailMessage
from django.core.management import call_command
from django.utils import timezone
from django.utils.crypto import salted_hmac

from accounts.keys import codes, encrypted
from accounts.keys.rotation import KeysInUse, Rotation, keys_in_use, rotate
from accounts.mail import post
from accounts.meters import linking
from accounts.models import Custodian, Grant, LinkCode, Occupancy, OldCodeKey, Revocation
from tests.accounts.factories import load_file

FIRST, SECOND, THIRD = "the first key", "the second key", "the third key"
now = timezone.now


@pytest.fixture(autouse=True)
def use_keys(settings):
    def use(present, *old):
        settings.SECRET_KEY, settings.SECRET_KEY_FALLBACKS = present, list(old)

    use(FIRST)
    return use


@pytest.fixture
def setup(monkeypatch, capsys):
    """Runs the command without its migrations and books, and gives all that it prints."""
    monkeypatch.setattr("config.management.commands.setup.call_command", lambda *args, **options: None)

    def run():
        call_command("setup")
        return "".join(capsys.readouterr())

    return run


@pytest.fixture
def custodian(utility):
    return Custodian.objects.create(utility=utility, client_secret="sesame")


@pytest.fixture
def stay(utility):
    load_file(utility, "account,moved_in\n100,2020-01-01")
    return Occupancy.objects.get()


def every_secret():
    fields = encrypted.secret_fields()
    return {str(field): list(field.model.objects.values_list(field.name, flat=True)) for field in fields}


def test_setup_encrypts_every_kind_of_secret_again(account, use_keys, setup, monkeypatch):
    monkeypatch.setattr(encrypted, "BATCH", 2)
    custodian = Custodian.objects.create(utility=account.utility, client_secret="s", client_certificate="c")
    source = account.sources.create()
    Grant.objects.create(source=source, custodian=custodian, access_token="a", refresh_token="r")
    for number in range(5):
        Revocation.objects.create(custodian=custodian, token=f"token {number}")
    post(EmailMessage("Subject", "Body", to=["pat@example.org"]), "request")
    OldCodeKey.objects.create(key="ab", expires_at=now())
    before = every_secret()
    assert all(values and all(values) for values in before.values())

    use_keys(SECOND, FIRST)
    assert "encrypted again under the new key: 11." in setup()
    assert "encrypted again" not in setup()
    use_keys(SECOND)
    after = every_secret()
    assert all(set(values) <= set(after[name]) for name, values in before.items())


def test_a_secret_whose_key_is_missing_is_reported_and_kept_until_it_is_found(custodian, use_keys, setup):
    use_keys(THIRD, SECOND)
    said = setup()
    assert ("none of the site's keys opens: 1." in said, "any more" in said) == (True, False)
    use_keys(THIRD, SECOND, FIRST)
    assert "No stored secret or link code needs RATELENS_OLD_SECRET_KEYS any more." in setup()
    use_keys(THIRD)
    assert Custodian.objects.get().client_secret == "sesame"


def test_a_secret_that_changes_during_setup_is_not_put_back(custodian, use_keys, monkeypatch):
    def renewed_meanwhile(stored, keys, find=encrypted.key_that_opens):
        Custodian.objects.update(client_secret="newer")
        return find(stored, keys)

    use_keys(SECOND, FIRST)
    monkeypatch.setattr(encrypted, "key_that_opens", renewed_meanwhile)
    assert (rotate(now()), Custodian.objects.get().client_secret) == (Rotation(), "newer")


def test_a_posted_code_survives_two_new_keys_and_the_dropping_of_the_old(account, stay, use_keys):
    code = linking.issue_code(stay, now())
    for keys in ((SECOND, FIRST), (THIRD, SECOND)):
        use_keys(*keys)
        rotate(now())
    use_keys(THIRD)
    codes.clear_expired(now() + timedelta(days=29))
    with pytest.raises(linking.WrongCode):
        linking.link(account, "100", "AAAA-AAAA", now())
    linking.link(account, "100", code, now() + timedelta(days=29))
    assert account.occupancy == stay
    codes.clear_expired(now() + timedelta(days=31))
    assert not OldCodeKey.objects.exists()


def test_a_code_of_the_first_release_works_under_an_old_key_even_before_setup(account, stay, use_keys):
    digest = salted_hmac("ratelens.link-code", "ABCD2345", FIRST, algorithm="sha256").hexdigest()
    LinkCode.objects.create(occupancy=stay, digest=digest, expires_at=now() + timedelta(days=1))
    use_keys(SECOND, FIRST)
    linking.link(account, "100", "abcd-2345", now())
    assert account.occupancy == stay


def test_an_old_key_is_in_use_only_until_setup_has_run(custodian, stay, use_keys):
    use_keys(THIRD, SECOND, FIRST)
    assert keys_in_use(now()) == KeysInUse([FIRST], 0)
    linking.issue_code(stay, now())
    assert keys_in_use(now()) == KeysInUse([SECOND, FIRST], 0)  # a digest does not say which key made it
    rotate(now())
    codes.clear_expired(now() + timedelta(days=40))
    assert keys_in_use(now()) == KeysInUse([], 0)
