"""The admin in which staff run their rate book. Other apps' admins build on `tariffs.admin.scoping`."""
