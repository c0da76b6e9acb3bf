"""Fixtures that every part of the suite may use."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PASSWORD = "correct-horse-staple"


@pytest.fixture(scope="session")
def shared():
    """The folder of reference material beside the project."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture
def member(django_user_model):
    return django_user_model.objects.create_user("member@example.org", PASSWORD)


@pytest.fixture
def other_member(django_user_model):
    return django_user_model.objects.create_user("neighbour@example.org", PASSWORD)


@pytest.fixture
def member_client(client, member):
    client.force_login(member)
    return client
