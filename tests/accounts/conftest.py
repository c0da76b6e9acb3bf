import pytest
from django.urls import reverse

from tests.accounts.factories import make_account, make_staff, make_utility


@pytest.fixture
def utility(db):
    return make_utility()


@pytest.fixture
def account(member, utility):
    return make_account(member, utility)


@pytest.fixture
def staff(utility):
    return make_staff(utility)


@pytest.fixture
def staff_client(client, staff):
    client.force_login(staff)
    return client


@pytest.fixture
def url(account):
    """The address of one of the account's pages."""
    return lambda name, *more: reverse(f"accounts:{name}", args=[account.uuid, *more])
