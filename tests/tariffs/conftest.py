import pytest

from tariffs.store import create_utility
from tests.conftest import PASSWORD
from tests.tariffs.valley import book_with


@pytest.fixture
def valley(db):
    return create_utility(book_with())


@pytest.fixture
def analyst(valley, django_user_model):
    """Of the valley's staff, and no superuser."""
    user = django_user_model.objects.create_user("analyst@example.org", PASSWORD)
    user.utilities.add(valley)
    return user
