"""Fetches a grant's feeds, page by page, renewing its token as needed."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from http import HTTPStatus
from io import BytesIO
from urllib.parse import urljoin

from accounts.atom import Entry, Feed
from accounts.connect.client import Client, Denied, Reply, TryLater
from accounts.connect.grants import token_fields
from accounts.models import Grant

MAX_PAGES = 1000
LEEWAY = timedelta(minutes=2)


class Preparing(Exception):
    """The custodian answered 202, and will say when the usage is ready."""


class Missing(TryLater):
    """The custodian has nothing at that address."""


def window(since: datetime, until: datetime) -> dict[str, str]:
    bounds = {"published-min": since, "published-max": until}
    return {name: f"{at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}" for name, at in bounds.items()}


class Fetcher:
    def __init__(self, grant: Grant, client: Client, now: datetime, on_page: Callable[[int], None]) -> None:
        self.grant, self.client, self.now, self.on_page = grant, client, now, on_page
        if not grant.access_token or (grant.expires_at and grant.expires_at < now + LEEWAY):
            self._renew()

    def entries(self, url: str, query: dict[str, str] | None = None) -> list[Entry]:
        """Every page's entries together: a page's readings may be explained on another."""
        entries: list[Entry] = []
        seen: set[str] = set()
        while url:
            if url in seen or len(seen) >= MAX_PAGES:
                raise TryLater("Your utility’s pages of readings never came to an end")
            seen.add(url if query is None else "")
            reply = self._get(url, query)
            if not reply.body.strip():
                break
            feed = Feed(BytesIO(reply.body))
            entries += feed
            url, query = feed.next_page and urljoin(reply.url, feed.next_page), None
            self.on_page(len(seen))
        return entries

    def _get(self, url: str, query: dict[str, str] | None) -> Reply:
        refused = (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN)
        reply = self.client.call("GET", url, self.grant.access_token, query)
        if reply.status in refused:
            self._renew()
            reply = self.client.call("GET", url, self.grant.access_token, query)
        if reply.status in refused:
            raise Denied
        if reply.status == HTTPStatus.ACCEPTED:
            raise Preparing
        if reply.status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
            raise Missing("Your utility could not find your usage")
        if reply.status not in (HTTPStatus.OK, HTTPStatus.NO_CONTENT):
            raise TryLater(f"Your utility turned our request down (error {reply.status})")
        return reply

    def _renew(self) -> None:
        used = self.grant.refresh_token
        try:
            if not used:
                raise Denied
            tokens = self.client.refresh(used)
        except Denied:
            # A worker that was taken for dead may have used this token, and saved the next.
            stored = Grant.objects.filter(pk=self.grant.pk).first()
            if stored is None or stored.refresh_token == used:
                raise
            self.grant.access_token, self.grant.refresh_token = stored.access_token, stored.refresh_token
            return
        # The old token may now be worthless, so the new one is saved before anything else.
        fields = token_fields(tokens, self.now) | {"refresh_token": tokens.refresh_token or used}
        Grant.objects.filter(pk=self.grant.pk).update(**fields)
        for name, value in fields.items():
            setattr(self.grant, name, value)
