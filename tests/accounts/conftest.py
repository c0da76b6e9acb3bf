import pytest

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
