"""Making and revoking API tokens."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.pages.guards import member
from accounts.pages.repeats import once
from accounts.store.tokens import MAX_TOKENS, make_token


class TokenForm(forms.Form):
    name = forms.CharField(
        label="What will use it?",
        help_text="Such as “Home Assistant”, so that you know which to revoke.",
        max_length=80,
        error_messages={"required": "Give the token a name."},
    )


@never_cache
@login_required
@once
def tokens(request: HttpRequest) -> HttpResponse:
    owner, secret = member(request), ""
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and owner.api_tokens.count() >= MAX_TOKENS:
        form.add_error(None, f"You have {MAX_TOKENS} tokens, the most that we keep. Revoke one first.")
    if form.is_valid():
        # Shown in this reply, and kept nowhere that the site could read it again, not even in the session.
        secret, form = make_token(owner, form.cleaned_data["name"])[1], TokenForm()
    context = {"form": form, "secret": secret, "tokens": owner.api_tokens.all()}
    return render(request, "accounts/tokens.html", context, status=201 if secret else 200)


@require_POST
@login_required
@once
def revoke(request: HttpRequest, uuid: UUID) -> HttpResponse:
    token = get_object_or_404(member(request).api_tokens, uuid=uuid)
    token.delete()
    messages.success(request, f"The token “{token.name}” no longer works.")
    return redirect("accounts:tokens")
