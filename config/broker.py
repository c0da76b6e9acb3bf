"""Kombu's filesystem broker, kept in the data folder and safe to poll fast."""

import json
import time
import uuid
from pathlib import Path
from typing import Any

from django.conf import settings
from kombu.transport import filesystem


class Channel(filesystem.Channel):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.folder = Path(settings.RATELENS_HOME, "broker")
        self.folder.mkdir(exist_ok=True)
        self.data_folder_in = self.data_folder_out = str(self.folder)

    @property
    def control_folder(self) -> Path:
        return self.folder

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        # Kombu writes in place, and a worker that reads the file half-written dies.
        draft = self.folder / f"{time.time_ns()}_{uuid.uuid4()}.draft"
        try:
            draft.write_text(json.dumps(payload))
            draft.rename(draft.with_suffix(f".{queue}.msg"))
        finally:
            draft.unlink(missing_ok=True)  # a full disk leaves an empty one


class Transport(filesystem.Transport):
    Channel = Channel
    polling_interval = 0.05
