import pytest
from django.test import Client

from tests.tariffs.admin.tab import Tab


@pytest.fixture
def tab(analyst, client):
    client.force_login(analyst)
    return Tab(client)


@pytest.fixture
def root_tab(db, django_user_model):
    """A superuser's."""
    client = Client()
    client.force_login(django_user_model.objects.create_superuser("root@example.org"))
    return Tab(client)
