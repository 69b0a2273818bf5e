"""The `holdfast` command, which is also `manage.py`."""

import os
import sys
from importlib import import_module

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "holdfast.settings")
    # The engine's matrices are tiny, and threads would only compete with other requests.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])  # Django would hide a bad setting behind another error
        execute_from_command_line(sys.argv)
    except (ImproperlyConfigured, OperationalError) as error:
        cause = "The database cannot be used: " if isinstance(error, OperationalError) else ""
        print(f"{cause}{error}", file=sys.stderr)
        sys.exit(2)
