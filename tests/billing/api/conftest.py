import json

import pytest

from tests.accounts.factories import bearer, make_account_with_usage, make_utility


class Api:
    """Calls as one token. A dict is sent as JSON, unless it holds a `file`."""

    def __init__(self, client, headers):
        self.client, self.headers = client, headers

    def __call__(self, method, path, data=None, *, status=200):
        address = path if path.startswith(("http", "/")) else f"/api/v1/{path}"
        if data and "file" in data:
            response = self.client.post(address, data, headers=self.headers)
        else:
            body = data if isinstance(data, str | bytes) else json.dumps(data) if data is not None else ""
            response = self.client.generic(method, address, body, "application/json", headers=self.headers)
        assert response.status_code == status, response.content[:500]
        self.location = response.headers.get("Location")
        return (
            response.json()
            if response.headers.get("Content-Type") == "application/json"
            else response.content
        )


@pytest.fixture
def visitor(client, db):
    make_utility()
    return Api(client, {})


@pytest.fixture
def api(client, member):
    make_utility()
    return Api(client, bearer(member))


@pytest.fixture
def home(member):
    return f"accounts/{make_account_with_usage(member).uuid}/"
