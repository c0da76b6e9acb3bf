"""What every page of an account does first."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponseBase

from accounts.models import User
from accounts.store import account_for

View = Callable[..., HttpResponseBase]


def member(request: HttpRequest) -> User:
    """The user of a view that requires sign-in."""
    assert isinstance(request.user, User)
    return request.user


def account_page(view: View) -> View:
    """Turns the address's `uuid` into the signed-in member's own account, or a 404."""

    @login_required
    @wraps(view)
    def guarded(request: HttpRequest, uuid: UUID, **arguments: Any) -> HttpResponseBase:
        return view(request, account_for(request.user, uuid), **arguments)

    return guarded
