from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = "Members and meters"

    def ready(self) -> None:
        import accounts.connect.revoking
        import accounts.signin.addresses  # noqa: F401
