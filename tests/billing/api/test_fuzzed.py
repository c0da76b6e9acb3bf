"""Schemathesis sends what the schema allows, and what it does not. API_EXAMPLES asks for a longer run."""

import os

import schemathesis
from django.core import signals
from django.core.handlers.wsgi import WSGIHandler
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode

from accounts import throttling
from accounts.store import uploads
from billing.api.reference import schema
from billing.explore.saved import save_what_if
from tests.accounts.factories import bearer, make_account_with_usage, make_staff, make_utility

EXAMPLES = int(os.environ.get("API_EXAMPLES", 4))


def test_no_request_ends_in_a_server_error(db, monkeypatch, request):
    monkeypatch.setattr(throttling, "seconds_to_wait", lambda *_: 0)
    # A real handler would close the connection that holds this test's transaction.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
        request.addfinalizer(lambda signal=signal: signal.connect(close_old_connections))
    user = make_staff(make_utility())
    account, headers, app = make_account_with_usage(user), bearer(user), WSGIHandler()
    real = {
        "uuid": account.uuid,
        "slug": "valley",
        "source": account.sources.get().uuid,
        "scenario": save_what_if(account, "Same", {}).uuid,
        "job": uploads.read_again(account.sources.get()).id,
    }
    statuses = set()

    for operation in (found.ok() for found in schemathesis.openapi.from_dict(schema()).get_all_operations()):
        modes = (
            [GenerationMode.POSITIVE, GenerationMode.NEGATIVE]
            if operation.body
            else [GenerationMode.POSITIVE]
        )
        for mode in modes:

            @settings(
                max_examples=EXAMPLES,
                derandomize=True,
                deadline=None,
                database=None,
                phases=[Phase.generate],
                suppress_health_check=list(HealthCheck),
            )
            @given(operation.as_strategy(generation_mode=mode))
            def send(case):
                case.path_parameters |= {name: str(real[name]) for name in real.keys() & case.path_parameters}
                if isinstance(case.body, dict) and "utility" in case.body:
                    case.body["utility"] = "valley"
                with transaction.atomic():
                    response = case.call(app=app, base_url="http://localhost", headers=headers)
                    transaction.set_rollback(True)
                assert response.status_code < 500, (case.method, case.path, case.body)
                statuses.add(response.status_code)

            send()

    assert {200, 201, 400, 404} <= statuses
