"""What SQLite gives by writing one transaction at a time, and PostgreSQL only when asked."""

from collections.abc import Iterator
from contextlib import contextmanager
from zlib import crc32

from django.db import connection, transaction


def _advisory(function: str, name: str) -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s::bigint)", [crc32(name.encode())])


@contextmanager
def exclusively(name: str) -> Iterator[None]:
    """A transaction that waits for every other of this name, on any server."""
    with transaction.atomic():
        _advisory("pg_advisory_xact_lock", name)
        yield


@contextmanager
def one_server_at_a_time() -> Iterator[None]:
    """For migrations, which make their own transactions."""
    _advisory("pg_advisory_lock", "prepare")
    try:
        yield
    finally:
        _advisory("pg_advisory_unlock", "prepare")
