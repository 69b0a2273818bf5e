"""Brings the data folder up to date, so that every command works on an empty one."""

from django.conf import settings
from django.core.management import call_command
from filelock import FileLock

from .database import one_server_at_a_time


def prepare() -> None:
    """Migrate the database and load the shipped catalogue. Prints nothing on standard output."""
    with FileLock(settings.DATA_DIR / "prepare.lock"), one_server_at_a_time():
        call_command("migrate", verbosity=0)
        call_command("load_catalogue", verbosity=0)
