"""Settings, URLs, the Celery app and the launcher."""

import atexit
import gc

# Start-up makes many objects and frees few. Searching them for cycles, then and at exit, took a fifth of a
# command's time.
gc.set_threshold(20_000, 20, 20)
atexit.register(gc.freeze)
