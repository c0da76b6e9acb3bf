"""The name in which the site sends email."""

from tariffs.models.utility import Utility, site_name


def sender_name() -> str:
    return site_name(Utility.objects.sole())


def mail_subject(words: str) -> str:
    """On one line, whatever staff or members typed."""
    return " ".join(f"[{sender_name()}] {words}".split())
