"""Brings the data folder up to date, so that every command works on an empty one."""

from django.conf import settings
from django.core.management import call_command
from filelock import FileLock


def prepare() -> None:
    """Migrate the database and load the shipped catalogue. Prints nothing on standard output."""
    with FileLock(settings.DATA_DIR / "prepare.lock"):
        call_command("migrate", verbosity=0)
        call_command("load_catalogue", verbosity=0)
