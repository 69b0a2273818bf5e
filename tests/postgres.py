"""A throw-away PostgreSQL on loopback. `python -m tests.postgres COMMAND…` runs the tests on it."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg

_VARIABLE = "TEST_POSTGRES"


def server():
    """The address of the server that this run was given, if any."""
    return os.environ.get(_VARIABLE)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def database_for(folder, address=None):
    """The URL of the database that goes with a data folder. It is made on first use."""
    address, name = address or server(), f"site_{sha256(str(folder).encode()).hexdigest()[:16]}"
    with psycopg.connect(f"{address}/postgres", autocommit=True) as admin, suppress(psycopg.errors.DuplicateDatabase):
        admin.execute(f"CREATE DATABASE {name}")
    return f"{address}/{name}"


@contextmanager
def running():
    """Yields the server's address."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    programs, port, password = Path(found).resolve().parent, free_port(), secrets.token_hex(12)
    user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None  # it refuses to run as root
    with TemporaryDirectory(prefix="holdfast-postgres-") as folder:
        (Path(folder) / "password").write_text(password)
        if user:
            shutil.chown(folder, user)
            shutil.chown(Path(folder) / "password", user)

        def run(program, *arguments):
            command = [programs / program, "-D", "data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "holdfast", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "--locale=C.UTF-8")
        run("pg_ctl", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -c unix_socket_directories=", "start")
        try:
            yield f"postgresql://holdfast:{password}@127.0.0.1:{port}"
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


if __name__ == "__main__":
    with running() as address:
        sys.exit(subprocess.run(sys.argv[1:], env=os.environ | {_VARIABLE: address}).returncode)
