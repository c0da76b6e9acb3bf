from typing import Any

from django.db import migrations


def restore(apps: Any, schema_editor: Any) -> None:
    """Release 0.1.0 emptied an unconfirmed address when its member asked for another.

    The old one is gone, so the one that they asked for takes its place, unless another member has it.
    """
    users = apps.get_model("accounts", "User").objects.using(schema_editor.connection.alias)
    addresses = apps.get_model("account", "EmailAddress").objects.using(schema_editor.connection.alias)
    for user in users.filter(email=""):
        address = addresses.filter(user=user).order_by("primary", "pk").last()
        if address is None:
            continue
        addresses.filter(pk=address.pk).update(primary=True)
        if not users.filter(email=address.email).exists():
            users.filter(pk=user.pk).update(email=address.email)


class Migration(migrations.Migration):
    dependencies = [
        ("account", "0009_emailaddress_unique_primary_email"),
        ("accounts", "0009_old_code_key"),
    ]

    operations = [migrations.RunPython(restore, migrations.RunPython.noop)]
