"""Keeps personal data and secrets out of the logs."""

import logging
import re
from typing import Any

from config.outage import outage_behind

_REDACTIONS = [
    (re.compile(r"(://)[^/\s@]+@"), r"\1[credentials]@"),
    (re.compile(r"(?<![\w.+%'-])[\w.+%'-]+(?:@|%40)[\w-]+(?:\.[\w-]+)+"), "[email]"),
    (re.compile(r"(/auth/(?:password/reset/key|confirm-email)/)[^/\s]+"), r"\1[key]"),
    (re.compile(r"\?[\w-]+=\S*"), "?[query]"),
    # PostgreSQL quotes the offending row.
    (re.compile(r"^DETAIL: .*", re.MULTILINE), "DETAIL: [row]"),
]


class RedactingFormatter(logging.Formatter):
    def formatException(self, ei: Any) -> str:
        """An outage fails every request alike, so one line says it."""
        outage = outage_behind(ei[1])
        return f"{outage} ({ei[1]!r})" if outage else super().formatException(ei)

    def format(self, record: logging.LogRecord) -> str:
        line = super().format(record)
        for pattern, replacement in _REDACTIONS:
            line = pattern.sub(replacement, line)
        return line
