"""Speaks OAuth 2 and ESPI to one custodian, and to no other host."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urljoin

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.requests_client import OAuth2Session
from urllib3.util import parse_url

from accounts.models import Custodian
from accounts.readers.limits import MAX_FILE_BYTES

TIMEOUT_SECONDS = (10, 60)
MAX_REDIRECTS = 3


class TryLater(Exception):
    """A failure that may pass. The message says what happened, as the start of a sentence for the member."""

    def __init__(self, cause: str, wait_seconds: int = 0) -> None:
        super().__init__(cause)
        self.wait_seconds = wait_seconds


class Denied(Exception):
    """The custodian no longer honours the code, token or grant."""


class OffHost(TryLater):
    def __init__(self) -> None:
        super().__init__("Your utility pointed us to an address that it has not registered")


@dataclass(frozen=True)
class Tokens:
    access_token: str = field(repr=False)
    refresh_token: str = field(repr=False)
    life_seconds: int | None
    scope: str
    resource_uri: str
    authorization_uri: str


@dataclass(frozen=True)
class Reply:
    status: int
    url: str
    body: bytes


def _origin(address: str) -> tuple[str | None, str | None, int] | None:
    """As the library that will connect reads it. None for an address that might be read two ways."""
    try:
        parts = parse_url(address)
    except ValueError:
        return None
    if parts.auth or not parts.host or "\\" in address or not address.isprintable():
        return None
    return parts.scheme, parts.host, parts.port or (443 if parts.scheme == "https" else 80)


def is_registered(custodian: Custodian, address: str) -> bool:
    return (origin := _origin(address)) is not None and origin == _origin(custodian.resource_url)


def _session(custodian: Custodian, **options: Any) -> OAuth2Session:
    return OAuth2Session(
        custodian.client_id,
        custodian.client_secret,
        code_challenge_method="S256",
        default_timeout=TIMEOUT_SECONDS,
        **options,
    )


def consent_url(custodian: Custodian, redirect_uri: str, state: str, verifier: str) -> str:
    session = _session(custodian, redirect_uri=redirect_uri, scope=custodian.scope or None)
    return str(session.create_authorization_url(custodian.authorization_url, state, verifier)[0])


@contextmanager
def client_for(custodian: Custodian) -> Iterator["Client"]:
    with ExitStack() as stack:
        session = stack.enter_context(_session(custodian))
        # Plain HTTP is allowed only on loopback, which no proxy should carry.
        session.trust_env = custodian.resource_url.startswith("https:")
        if custodian.client_certificate:
            # Python's ssl reads a key only from a file; this one is its owner's alone, and goes on leaving.
            pem = stack.enter_context(tempfile.NamedTemporaryFile("w", suffix=".pem"))
            pem.write(custodian.client_certificate)
            pem.flush()
            session.cert = pem.name
        for hook in ("access_token_response", "refresh_token_response"):
            session.register_compliance_hook(hook, _judge_token_reply)
        yield Client(custodian, session)


class Client:
    def __init__(self, custodian: Custodian, session: OAuth2Session) -> None:
        self.custodian, self.session = custodian, session
        self.bytes_left = MAX_FILE_BYTES

    def exchange(self, code: str, redirect_uri: str, verifier: str) -> Tokens:
        asked = {"code": code, "redirect_uri": redirect_uri, "code_verifier": verifier}
        return self._tokens(self.session.fetch_token, grant_type="authorization_code", **asked)

    def refresh(self, refresh_token: str) -> Tokens:
        return self._tokens(self.session.refresh_token, refresh_token=refresh_token)

    def revoke(self, token: str, authorization_uri: str) -> None:
        """By RFC 7009 where the custodian offers it, or else by deleting the Authorization resource."""
        if self.custodian.revocation_url:
            with _in_touch():
                _check_up(
                    self.session.revoke_token(self.custodian.revocation_url, token, allow_redirects=False)
                )
        elif authorization_uri:
            own = self._tokens(self.session.fetch_token, grant_type="client_credentials")
            self.call("DELETE", authorization_uri, own.access_token)

    def call(self, method: str, url: str, access_token: str, query: Mapping[str, str] | None = None) -> Reply:
        """Follows redirects itself, so that each one is checked. Raises `TryLater` for a 429 or a 5xx."""
        headers = {
            "Authorization": f"Bearer {access_token}",
            "Accept": "application/atom+xml, application/xml",
        }
        options = {"headers": headers, "withhold_token": True, "allow_redirects": False, "stream": True}
        for _ in range(MAX_REDIRECTS + 1):
            if not is_registered(self.custodian, url):
                raise OffHost
            with _in_touch(), self.session.request(method, url, params=query, **options) as response:
                if not response.is_redirect:
                    _check_up(response)
                    return Reply(response.status_code, response.url, self._body(response))
                url, query = urljoin(response.url, response.headers["Location"]), None
        raise TryLater("Your utility’s server redirected us too many times")

    def _body(self, response: requests.Response) -> bytes:
        pieces = []
        for piece in response.iter_content(2**16):
            self.bytes_left -= len(piece)
            if self.bytes_left < 0:
                raise TryLater(f"Your utility sent more than {MAX_FILE_BYTES // 10**6} MB at once")
            pieces.append(piece)
        return b"".join(pieces)

    def _tokens(self, ask: Any, **asked: str) -> Tokens:
        with _in_touch():
            given = ask(self.custodian.token_url, allow_redirects=False, **asked)
            texts = {
                name: value for name, value in given.items() if isinstance(value, str) and value.isprintable()
            }
            life = str(given.get("expires_in", ""))
        if not texts.get("access_token"):
            raise TryLater("Your utility’s answer held no token")
        return Tokens(
            access_token=texts["access_token"],
            refresh_token=texts.get("refresh_token", ""),
            life_seconds=int(life) if life.isdecimal() and len(life) < 10 else None,
            scope=texts.get("scope", ""),
            resource_uri=texts.get("resourceURI") or texts.get("resourceUri", ""),
            authorization_uri=texts.get("authorizationURI") or texts.get("authorizationUri", ""),
        )


@contextmanager
def _in_touch() -> Iterator[None]:
    try:
        yield
    except (AuthlibBaseError, ValueError, RecursionError) as error:
        raise TryLater("We could not understand your utility’s answer") from error
    except OSError as error:
        raise TryLater("We could not reach your utility’s server") from error


def _check_up(response: requests.Response) -> None:
    if response.status_code >= 500 or response.status_code in (408, 429):
        wait = response.headers.get("Retry-After", "")
        wait_seconds = int(wait) if wait.isdecimal() and len(wait) < 10 else 0
        raise TryLater(f"Your utility’s server is busy or down (error {response.status_code})", wait_seconds)


def _judge_token_reply(response: requests.Response) -> requests.Response:
    _check_up(response)
    # That is this site's registration at fault, which no member can mend by linking again.
    if not response.ok and "invalid_client" in response.text:
        raise TryLater("Your utility did not accept this site’s registration")
    if not response.ok or response.text.count('"invalid_grant"'):
        raise Denied
    return response
