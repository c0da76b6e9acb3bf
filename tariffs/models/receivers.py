"""Holds deletions and changed lists, which bypass `save`, to the rules for rows."""

from typing import Any

from django.apps import apps
from django.contrib.auth import get_user_model
from django.db.models.signals import m2m_changed, pre_delete

from tariffs.models.base import Row
from tariffs.models.utility import Utility


def _before_delete(instance: Row, origin: Any, **_: Any) -> None:
    if getattr(origin, "model", type(origin)) is not Utility:
        instance.refuse_if_frozen()
        instance.mark_changed()


def _before_list_changes(sender: Any, instance: Row, action: str, reverse: bool, **change: Any) -> None:
    keys = change["pk_set"]
    if not action.startswith("pre_") or keys == set():
        return
    if not reverse:
        owners = [instance]
    elif keys:
        owners = list(change["model"].objects.filter(pk__in=keys))
    else:
        _key, owner, listed = sender._meta.fields
        owners = [getattr(link, owner.name) for link in sender.objects.filter(**{listed.name: instance})]
    for row in owners:
        row.refuse_if_frozen()
        row.mark_changed()


def _let_staff_in(instance: Any, action: str, reverse: bool, pk_set: set[int], **_: Any) -> None:
    if action == "post_add":
        get_user_model().objects.filter(pk__in=[instance.pk] if reverse else pk_set).update(is_staff=True)
        if reverse:
            instance.is_staff = True


def connect() -> None:
    for model in apps.get_app_config("tariffs").get_models():
        if issubclass(model, Row):
            pre_delete.connect(_before_delete, model)
            for field in model._meta.local_many_to_many:
                m2m_changed.connect(_before_list_changes, field.remote_field.through)
    m2m_changed.connect(_let_staff_in, Utility.staff.through)
