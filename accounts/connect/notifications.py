"""A custodian's word that something is ready or has changed. It is a reason to ask, and never trusted."""

from datetime import datetime
from typing import Any

from django.db import transaction
from lxml import etree

from accounts.atom import SAFELY
from accounts.connect.client import is_registered
from accounts.connect.grants import start_sync, subscription_in
from accounts.models import Custodian, Grant
from accounts.store.changes import lock

MAX_WAITING_URIS = 200
LONGEST_URI = 2000


class NotABatchList(ValueError):
    pass


def take_notification(custodian: Custodian, body: bytes, now: datetime) -> None:
    grants = custodian.grants.exclude(state=Grant.State.ENDED)
    for uri in _uris_in(body):
        if len(uri) > LONGEST_URI or not is_registered(custodian, uri):
            continue
        for grant in grants.filter(subscription=subscription_in(uri)):
            _note(grant, uri, now)
        # Whatever changed in an authorization, asking for usage shows whether it still stands.
        for grant in grants.filter(authorization_uri=uri.rstrip("/")):
            start_sync(grant, now)


def _uris_in(body: bytes) -> list[str]:
    try:
        root: Any = etree.fromstring(body, etree.XMLParser(**SAFELY))
    except etree.XMLSyntaxError:
        raise NotABatchList from None
    if root.getroottree().docinfo.doctype or next(root.iter("{*}BatchList"), None) is None:
        raise NotABatchList
    return list(dict.fromkeys((element.text or "").strip() for element in root.iter("{*}resources")))


@transaction.atomic
def _note(grant: Grant, uri: str, now: datetime) -> None:
    lock(grant.source.account)
    if current := Grant.objects.select_for_update().filter(pk=grant.pk).first():
        current.notified_uris = list(dict.fromkeys([*current.notified_uris, uri]))[-MAX_WAITING_URIS:]
        current.save(update_fields=["notified_uris"])
        start_sync(current, now)
