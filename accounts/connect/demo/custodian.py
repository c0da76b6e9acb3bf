"""The pretend utility's side of the protocol. Any HTTP server can put requests to `respond`."""

import base64
import json
import secrets
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Protocol
from urllib.parse import urlencode
from xml.sax.saxutils import escape, quoteattr

import requests
from authlib.oauth2.rfc7636 import create_s256_code_challenge

from accounts.connect.demo.usage import ZONE, made_up_readings
from accounts.usage.export import to_green_button
from accounts.usage.series import Readings
from tariffs.terms.clock import DAY_S

Fields = Mapping[str, Any]

TOKEN_LIFE_SECONDS = 3600
HISTORY_SECONDS = 400 * DAY_S
PAGE_SECONDS = 120 * DAY_S
KEPT_SECONDS = 90 * DAY_S
# Less history than is usually asked for, as a custodian may grant.
GRANTED_SCOPE = (
    f"FB=1_3_4_5_37_39;IntervalDuration=3600;BlockDuration=Monthly;HistoryLength={HISTORY_SECONDS}"
)


class Store(Protocol):
    """As much of Django's cache as is needed."""

    def get(self, key: str) -> Any: ...
    def set(self, key: str, value: Any, timeout: int) -> None: ...
    def delete(self, key: str) -> bool: ...


@dataclass(frozen=True)
class Answer:
    status: int
    body: bytes = b""
    headers: dict[str, str] = field(default_factory=dict)


def _json(status: int, **fields: Any) -> Answer:
    return Answer(status, json.dumps(fields).encode(), {"Content-Type": "application/json"})


@dataclass
class DemoCustodian:
    """Codes and refresh tokens work once; tokens expire; feeds come in pages, or after a 202."""

    url: str
    client_id: str
    client_secret: str
    notification_url: str
    store: Store
    clock: Callable[[], float] = time.time
    meter: Callable[[int, int], Readings] = made_up_readings

    def approve(self, asked: Fields, *, slow: bool = False) -> tuple[str, str]:
        """The member said yes. Gives the subscription, and the code to send them back with."""
        subscription, code = secrets.token_hex(8), secrets.token_urlsafe(16)
        self._put("subscription", subscription, {"slow": slow, "waiting": None})
        bound_to = {name: asked.get(name) for name in ("redirect_uri", "code_challenge")}
        self._put("code", code, bound_to | {"subscription": subscription})
        return subscription, code

    def state_of(self, subscription: str) -> Fields | None:
        return self._get("subscription", subscription)

    def withdraw(self, subscription: str) -> None:
        """The member took their permission back at the utility."""
        self._take("subscription", subscription)
        self._notify(f"{self.url}/resource/Authorization/{subscription}")

    def finish_batch(self, subscription: str) -> None:
        if (state := self.state_of(subscription)) and state["waiting"]:
            self._put("subscription", subscription, {"slow": False, "waiting": None})
            self._notify(f"{self.url}/resource/Batch/Subscription/{subscription}?{state['waiting']}")

    def respond(self, method: str, path: str, fields: Fields, authorization: str) -> Answer:
        """`path` follows `url`; `fields` is the query or the form."""
        scheme, _, credential = authorization.partition(" ")
        if method == "POST" and path in ("token", "revoke"):
            ours = base64.b64encode(f"{self.client_id}:{self.client_secret}".encode())
            if scheme != "Basic" or not secrets.compare_digest(credential.encode(), ours):
                return _json(401, error="invalid_client")
            return self._token(fields) if path == "token" else self._revoke(fields)
        kind, _, subscription = path.rpartition("/")
        token = self._get("access", credential)
        if not token or token["expires"] <= self.clock():
            return Answer(401)
        if (method, kind) == ("DELETE", "resource/Authorization") and token["subscription"] is None:
            return Answer(204 if self._take("subscription", subscription) else 404)
        if (method, kind) != ("GET", "resource/Batch/Subscription"):
            return Answer(404)
        state = self.state_of(subscription) if token["subscription"] == subscription else None
        return self._usage(subscription, state, fields) if state else Answer(403)

    def _token(self, fields: Fields) -> Answer:
        if fields.get("grant_type") == "client_credentials":
            return _json(200, **self._access(None))
        if fields.get("grant_type") == "refresh_token":
            held = self._take("refresh", fields.get("refresh_token", ""))
        elif held := self._take("code", fields.get("code", "")):
            challenge = create_s256_code_challenge(fields.get("code_verifier", ""))
            if (held["redirect_uri"], held["code_challenge"]) != (fields.get("redirect_uri"), challenge):
                held = None
        if not held or not self.state_of(subscription := held["subscription"]):
            return _json(400, error="invalid_grant")
        self._put("refresh", refresh_token := secrets.token_urlsafe(24), {"subscription": subscription})
        return _json(
            200,
            **self._access(subscription),
            refresh_token=refresh_token,
            scope=GRANTED_SCOPE,
            resourceURI=f"{self.url}/resource/Batch/Subscription/{subscription}",
            authorizationURI=f"{self.url}/resource/Authorization/{subscription}",
        )

    def _access(self, subscription: str | None) -> dict[str, Any]:
        token = secrets.token_urlsafe(24)
        self._put(
            "access", token, {"subscription": subscription, "expires": self.clock() + TOKEN_LIFE_SECONDS}
        )
        return {"access_token": token, "token_type": "Bearer", "expires_in": TOKEN_LIFE_SECONDS}

    def _revoke(self, fields: Fields) -> Answer:
        if held := self._take("refresh", fields.get("token", "")):
            self._take("subscription", held["subscription"])
        return Answer(200)

    def _usage(self, subscription: str, state: Fields, fields: Fields) -> Answer:
        try:
            asked = {name: fields[name] for name in ("published-min", "published-max")}
            since_s, until_s = (
                int(datetime.strptime(at, "%Y-%m-%dT%H:%M:%S%z").timestamp()) for at in asked.values()
            )
            since_s = max(since_s, int(fields.get("from", 0)), until_s - HISTORY_SECONDS)
        except (KeyError, ValueError):
            return Answer(400)
        if not 0 < until_s <= self.clock():
            return Answer(400)
        if state["slow"]:
            self._put("subscription", subscription, {"slow": True, "waiting": urlencode(asked)})
            return Answer(202)
        page_end_s = min(until_s, (since_s + PAGE_SECONDS) // DAY_S * DAY_S)
        feed = to_green_button(self.meter(since_s, page_end_s), ZONE, "Demonstration home")
        if page_end_s < until_s:
            following = f"{self.url}/resource/Batch/Subscription/{subscription}?"
            following += urlencode(asked | {"from": page_end_s})
            feed = feed.replace(
                b"<entry>", f'<link rel="next" href={quoteattr(following)}/><entry>'.encode(), 1
            )
        return Answer(200, feed, {"Content-Type": "application/atom+xml"})

    def _notify(self, resource: str) -> None:
        batch = (
            f'<BatchList xmlns="http://naesb.org/espi"><resources>{escape(resource)}</resources></BatchList>'
        )
        self.send(batch.encode())

    def send(self, batch_list: bytes) -> None:
        with requests.Session() as session:
            session.trust_env = False  # No proxy should carry loopback.
            session.post(
                self.notification_url, batch_list, headers={"Content-Type": "application/xml"}, timeout=10
            )

    def _key(self, kind: str, name: str) -> str:
        return f"demo-utility:{kind}:{create_s256_code_challenge(name.encode().hex())}"

    def _get(self, kind: str, name: str) -> Fields | None:
        held: Fields | None = self.store.get(self._key(kind, name))
        return held

    def _put(self, kind: str, name: str, value: Fields) -> None:
        self.store.set(self._key(kind, name), value, KEPT_SECONDS)

    def _take(self, kind: str, name: str) -> Fields | None:
        held = self._get(kind, name)
        return held if self.store.delete(self._key(kind, name)) else None
