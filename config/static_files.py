"""Serves static files compressed, with no collectstatic step."""

import gzip
import os
import re
import uuid
from pathlib import Path
from typing import Any

from django.conf import settings
from whitenoise.middleware import WhiteNoiseMiddleware

COMPRESSIBLE = {".css", ".js", ".svg"}
VERSIONED = re.compile(r"/vendor/[a-z]+-\d")


class StaticFilesMiddleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    """WhiteNoise wants a .gz beside each file, so text files are served from copies in the data folder."""

    def get_static_file(self, path: str, url: str, stat_cache: Any = None) -> Any:
        source = Path(path)
        if source.suffix not in COMPRESSIBLE or not source.is_file():
            return super().get_static_file(path, url, stat_cache)
        copy = Path(settings.RATELENS_HOME, url.lstrip("/"))
        content = source.read_bytes()
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            _replace(copy.with_name(f"{copy.name}.gz"), gzip.compress(content, 6), source)
            _replace(copy, content, source)
        return super().get_static_file(str(copy), url)

    def immutable_file_test(self, path: str, url: str) -> bool:
        return bool(VERSIONED.search(url))


def _replace(target: Path, content: bytes, source: Path) -> None:
    """Writes in one step, since several processes start at once; the source's date keeps ETags steady."""
    draft = target.with_name(uuid.uuid4().hex)
    draft.write_bytes(content)
    modified = source.stat().st_mtime
    os.utime(draft, (modified, modified))
    draft.replace(target)
