"""Every route × role, against the table."""

import re

import pytest
from django.contrib import admin
from django.db import connection, transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tariffs.store import book_for
from tests.access.table import NEIGHBOUR, NOT_NOW, OWNER, RIVAL, ROLES, STAFF, VISITOR, WHO_MAY
from tests.access.world import MARK, World

admin.autodiscover()
WRITE = re.compile(r'^(?:INSERT INTO|UPDATE|DELETE FROM) "(?!cache|django_session)(\w+)"')


def routes(patterns=None, prefix="", namespace=""):
    for entry in patterns or get_resolver().url_patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from routes(
                entry.url_patterns, pattern, namespace + (f"{entry.namespace}:" if entry.namespace else "")
            )
        # The admin's own unnamed routes only redirect to named ones, or answer 404.
        elif entry.name or namespace != "admin:":
            yield f"{namespace}{entry.name}", pattern


@pytest.fixture
def world(run_jobs):
    return World(run_jobs)


def visit(user, method, address, data=None):
    """Returns whether they were let in, what they saw, and the tables written. Then it is all undone."""
    client, written = Client(), set()

    def note_writes(execute, sql, parameters, many, context):
        result = execute(sql, parameters, many, context)
        if (found := WRITE.match(sql)) and (context["cursor"].rowcount or sql.startswith("INSERT")):
            written.add(found[1])
        return result

    with transaction.atomic():
        if user:
            client.force_login(user)
        with connection.execute_wrapper(note_writes):
            response = (
                getattr(client, method)(address, data) if data else client.generic(method.upper(), address)
            )
            body = response.getvalue().decode(errors="replace")
        transaction.set_rollback(True)
    goes_to = response.get("Location", "")
    sent_away = ("login/" in goes_to and "next=" in goes_to) or (
        goes_to == "/admin/" and not written and "logout" not in address
    )
    return response.status_code not in (401, 403, 404, 405) and not sent_away, body + goes_to, written


def test_every_route_is_in_the_table():
    unlisted_or_gone = {name for name, _ in routes()} ^ set(WHO_MAY)
    assert not unlisted_or_gone, sorted(unlisted_or_gone)


@pytest.mark.sqlite_only
@pytest.mark.parametrize("role", ROLES)
def test_a_role_gets_in_only_where_the_table_says_and_sees_nothing_of_others(world, role):
    faults = []
    for name, pattern in routes():
        address, may = world.address(name, pattern), role in WHO_MAY.get(name, ())
        methods = ("get", "post", "patch", "delete") if "api" in name else ("get", "post")
        got_in = False
        for method in methods:
            is_in, seen, written = visit(world.users[role], method, address)
            got_in |= is_in
            if not may and written:
                faults.append(f"{method} {name} wrote {written}")
            if MARK in seen.upper() and role not in (OWNER, STAFF):
                faults.append(f"{method} {name} showed what is not theirs")
            if may and got_in:
                break
        if got_in != may and not (may and name in NOT_NOW):
            faults.append(f"{name} {'let them in' if got_in else 'kept them out'}")
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("role", [VISITOR, OWNER, NEIGHBOUR, RIVAL])
def test_an_admin_action_does_nothing_to_rows_that_are_not_theirs(world, role):
    tried = 0
    for model, model_admin in admin.site._registry.items():
        address = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        for action in ("delete_selected", *(getattr(a, "__name__", a) for a in model_admin.actions or ())):
            for across in ("0", "1") if role != RIVAL else ("0",):
                chosen = {"_selected_action": world.row_of(model_admin).pk, "select_across": across}
                data = chosen | {"action": action, "post": "yes", "effective": "2031-01-01"}
                _, seen, written = visit(world.users[role], "post", address, data)
                assert (written, MARK in seen.upper()) == (set(), False), (address, action)
                tried += 1
    assert tried > len(admin.site._registry)


def test_no_form_or_choice_list_offers_another_utilitys_rows(world):
    rival, lists = world.users[RIVAL], 0
    theirs = [MARK, world.utility.name.upper(), *(w.name.upper() for w in book_for(world.utility).windows)]
    for model, model_admin in admin.site._registry.items():
        names = {"app_label": model._meta.app_label, "model_name": model._meta.model_name}
        pages = ["/admin/{app_label}/{model_name}/add/".format(**names)]
        if path := getattr(model_admin, "utility_path", None):
            own = model._default_manager.filter(**{f"{path}__in": rival.utilities.values("pk")})[:1]
            pages += [pages[0].replace("add/", f"{row.pk}/change/") for row in own]
        pages += [
            reverse("admin:autocomplete", query=names | {"field_name": field.name})
            for field in model._meta.get_fields()
            if field.is_relation and field.concrete
        ]
        for address in pages:
            offered = re.findall(r'<option[^>]*>[^<]*|"results".*', visit(rival, "get", address)[1])
            assert not [name for name in theirs if name in " ".join(offered).upper()], address
            lists += bool(offered)
    assert lists > 8
