"""The real settings, on a throw-away data folder and database."""

import atexit
import os
import shutil
import tempfile

from tests import postgres

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the program does, before NumPy loads

# Whatever a developer has set for a real site must never reach a test.
for name in [name for name in os.environ if name.startswith("HOLDFAST_") or name == "DATABASE_URL"]:
    del os.environ[name]
os.environ["HOLDFAST_DATA"] = tempfile.mkdtemp(prefix="holdfast-test-")
atexit.register(shutil.rmtree, os.environ["HOLDFAST_DATA"], ignore_errors=True)
if postgres.server():
    os.environ["DATABASE_URL"] = postgres.database_for(os.environ["HOLDFAST_DATA"])

from holdfast.settings import *  # noqa: E402, F403

os.environ.pop("DATABASE_URL", None)
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
ANONYMOUS_SECONDS = 0
WHITENOISE_AUTOREFRESH = True  # else each test client indexes every static file
