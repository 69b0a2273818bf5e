"""The real settings, on a throw-away data folder."""

import atexit
import os
import shutil
import tempfile

os.environ["HOLDFAST_DATA"] = tempfile.mkdtemp(prefix="holdfast-test-")
atexit.register(shutil.rmtree, os.environ["HOLDFAST_DATA"], ignore_errors=True)

from holdfast.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
