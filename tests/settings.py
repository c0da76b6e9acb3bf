"""The site's settings, cut off from any real data folder, broker or mail server."""

import atexit
import os
import shutil
import tempfile

_home = tempfile.mkdtemp(prefix="ratelens-tests-")
atexit.register(shutil.rmtree, _home, ignore_errors=True)
for _name in list(os.environ):
    if _name.startswith("RATELENS_") or _name in ("DATABASE_URL", "CELERY_BROKER_URL"):
        del os.environ[_name]
os.environ["RATELENS_HOME"] = _home
# Processes already share the cores, and BLAS's idle threads spin. This runs before NumPy is imported.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
if "TEST_DATABASE_URL" in os.environ:
    os.environ["DATABASE_URL"] = os.environ["TEST_DATABASE_URL"]

from config.settings import *  # noqa: E402, F403

# Commands that tests start get a SQLite database of their own.
os.environ.pop("DATABASE_URL", None)

# The cache shares the test's transaction, so that no count reaches the next test.
DATABASES.pop("cache", None)  # noqa: F405

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
