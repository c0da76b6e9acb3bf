"""Whom the client will talk to, and how it proves who it is. Every server here is the test's own."""

import ipaddress
import json
import ssl
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from accounts.atom import feed_of
from accounts.connect import client
from accounts.connect.demo.custodian import Answer
from accounts.models import Custodian
from tests.accounts.factories import kwh_of


def self_signed_pem():
    """A certificate for 127.0.0.1, then its key."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=test")
    names = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    day = timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    certificate = builder.add_extension(names, False).sign(key, hashes.SHA256())
    pem, unlocked = serialization.Encoding.PEM, serialization.NoEncryption()
    return certificate.public_bytes(pem) + key.private_bytes(pem, serialization.PrivateFormat.PKCS8, unlocked)


@pytest.fixture
def stranger(start_utility):
    """A second server, which nobody has registered and nothing may reach."""
    other = start_utility()
    yield other
    assert other.requests == []


@pytest.mark.parametrize(
    ("address", "allowed"),
    [
        ("https://data.example.org/other/path?x=1", True),
        ("https://DATA.example.org:443/espi", True),
        ("http://data.example.org/espi", False),
        ("https://data.example.org:8443/espi", False),
        ("https://data.example.org.example.net/espi", False),
        ("https://data.example.org@example.net/espi", False),
        ("https://example.net\\@data.example.org/espi", False),
        ("https://data.example.org:port/", False),
        ("/espi", False),
    ],
)
def test_only_the_registered_scheme_host_and_port_count(address, allowed):
    assert client.is_registered(Custodian(resource_url="https://data.example.org/espi"), address) == allowed


def test_a_token_for_usage_elsewhere_links_nothing(remote, stranger, consent):
    reply = {"access_token": "a", "resourceURI": f"{stranger.url}/resource"}
    remote.canned["token"] = [Answer(200, json.dumps(reply).encode())]
    assert consent() is None


def test_the_token_endpoint_cannot_pass_the_secret_on(remote, stranger, consent):
    remote.canned["token"] = [Answer(307, headers={"Location": f"{stranger.url}/token"})]
    assert consent() is None


def test_neither_a_redirect_nor_a_next_page_leads_elsewhere(remote, stranger, consent, sync):
    elsewhere = f"{stranger.url}/resource"
    next_page = feed_of([f'<link rel="next" href="{elsewhere}"/>'.encode()])
    remote.canned["resource"] = [Answer(302, headers={"Location": elsewhere}), Answer(200, next_page)]
    assert "has not registered" in consent().problem
    assert "has not registered" in sync().problem


def test_a_notification_cannot_lead_elsewhere(remote, stranger, consent, notify):
    resource = f"{stranger.url}/resource/Batch/Subscription/{consent().subscription}"
    remote.requests.clear()
    assert notify(f"<BatchList><resources>{resource}</resources></BatchList>").status_code == 200
    assert remote.requests == []


def test_a_redirect_within_the_host_is_followed(remote, consent, sync, account):
    grant = consent()
    window = "&".join(f"{name}={at}" for name, at in remote.requests[-1][1].items())
    remote.canned["resource"] = [Answer(302, headers={"Location": f"{grant.resource_uri}?{window}"})]
    remote.wh = 2000
    assert (sync().problem, kwh_of(account)) == ("", 480)


def test_an_answer_past_the_size_limit_is_dropped(consent, monkeypatch):
    monkeypatch.setattr(client, "MAX_FILE_BYTES", 10_000)
    assert "sent more than" in consent().problem


class TestClientCertificate:
    @pytest.fixture
    def remote(self, start_utility, tmp_path, monkeypatch):
        for name in ("server", "client"):
            (tmp_path / name).write_bytes(self_signed_pem())
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "server"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain(tmp_path / "server")
        tls.load_verify_locations(tmp_path / "client")
        tls.verify_mode = ssl.CERT_REQUIRED
        return start_utility(tls)

    def test_a_utility_that_demands_one_is_shown_it(self, consent, custodian, tmp_path, account):
        assert consent() is None
        custodian.client_certificate = (tmp_path / "client").read_text()
        custodian.save()
        assert (consent().problem, kwh_of(account)) == ("", 240)
