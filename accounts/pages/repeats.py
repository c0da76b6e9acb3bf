"""Makes a form act once, however often a double click or a reload sends it."""

import json
import time
from datetime import timedelta
from functools import wraps
from http import HTTPStatus
from typing import Any, cast

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.limits import View
from accounts.models import Submission
from accounts.store.submissions import Sending
from config.turns import take_turn

# A browser shows only the reply to its last click, so for this long a repeat gets the first one's reply.
SAME_REPLY_FOR = timedelta(seconds=10)
LOOKS, QUICK_LOOKS, LOOK_EVERY_S = 150, 10, 0.1

Said = list[tuple[int, str]]


def once(view: View) -> View:
    """For a view that redirects or answers 201 when it has acted, and shows an error when it has not.

    Django masks the CSRF token afresh for every page, so the token tells one showing of a form from the next.
    """

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        token = request.POST.get("csrfmiddlewaretoken")
        # htmx posts a form only to redraw it.
        if not token or "HX-Request" in request.headers:
            return view(request, *args, **kwargs)
        answers = json.dumps([request.get_full_path(), sorted(request.POST.lists())])
        sending = Sending(request.user.pk, f"{request.path} {token}", answers)
        for look in range(LOOKS):
            if (earlier := sending.earlier()) and earlier.answered_at:
                return _repeat(request, sending, earlier)
            if not earlier and sending.claim(timezone.now()):
                try:
                    response = view(request, *args, **kwargs)
                except Exception:
                    sending.release()
                    raise
                _remember(request, sending, response)
                return response
            if look == QUICK_LOOKS:
                take_turn()  # A long wait holds a thread, as a calculation does.
            time.sleep(LOOK_EVERY_S)
        return render(request, "accounts/already_sent.html", status=HTTPStatus.CONFLICT)

    return cast(View, guarded)


def _remember(request: HttpRequest, sending: Sending, response: HttpResponseBase) -> None:
    is_redirect = response.status_code == HTTPStatus.FOUND
    said = _messages_with(request, []) if is_redirect else []
    has_acted = is_redirect or response.status_code == HTTPStatus.CREATED
    if not has_acted or any(level == messages.ERROR for level, _ in said):
        sending.release()
        return
    assert isinstance(response, HttpResponse)
    reply = {"page": "" if is_redirect else response.text, "said": said}
    sending.finish(reply, response.get("Location", request.path), timezone.now())


def _repeat(request: HttpRequest, sending: Sending, earlier: Submission) -> HttpResponse:
    assert earlier.answered_at
    if timezone.now() - earlier.answered_at > SAME_REPLY_FOR:
        messages.info(request, "You had already sent that form, so it was not done a second time.")
        return redirect(earlier.next_url)
    reply = sending.reply_to(earlier)
    if reply["page"]:
        return HttpResponse(reply["page"], status=HTTPStatus.CREATED)
    _messages_with(request, [(level, text) for level, text in reply["said"]])
    return redirect(earlier.next_url)


def _messages_with(request: HttpRequest, more: Said) -> Said:
    """The messages for the next page, once any of `more` that are missing have joined them."""
    waiting = [(message.level, message.message) for message in messages.get_messages(request)]
    said = list(dict.fromkeys([*waiting, *more]))
    for level, text in said:  # Reading them used them up.
        messages.add_message(request, level, text)
    return said
