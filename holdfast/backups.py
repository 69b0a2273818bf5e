"""The whole data folder as one ZIP file. SQLite's own backup makes both ways safe while the site runs."""

import sqlite3
import zlib
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader

_DATABASE, _KEY = "holdfast.sqlite3", "secret-key"


class BadBackup(Exception):
    pass


def write(target: Path) -> None:
    connection.ensure_connection()
    with TemporaryDirectory() as folder:
        copy = Path(folder) / _DATABASE
        with closing(sqlite3.connect(copy)) as database:
            connection.connection.backup(database)
        partial = target.with_name(f"{target.name}.partial")
        partial.touch(mode=0o600)
        with ZipFile(partial, "w", ZIP_DEFLATED) as archive:
            archive.write(copy, _DATABASE)
            archive.writestr(_KEY, settings.SECRET_KEY)
        partial.replace(target)


def restore(source: Path, undo: Path) -> None:
    """Checks the backup, keeps the present state in `undo`, and only then replaces it."""
    with TemporaryDirectory() as folder:
        try:
            with ZipFile(source) as archive:
                copy, key = archive.extract(_DATABASE, folder), archive.read(_KEY)
            with closing(sqlite3.connect(copy)) as database:
                if database.execute("PRAGMA integrity_check").fetchone() != ("ok",):
                    raise BadBackup("its database is damaged")
                applied = set(database.execute("SELECT app, name FROM django_migrations"))
        except (BadZipFile, KeyError, zlib.error, sqlite3.DatabaseError):
            raise BadBackup("it is damaged, or not a Holdfast backup") from None
        if applied - MigrationLoader(None).disk_migrations.keys():
            raise BadBackup("it was made by a later release")
        write(undo)
        with closing(sqlite3.connect(copy)) as database:
            database.backup(connection.connection)
    (settings.DATA_DIR / _KEY).write_bytes(key)
