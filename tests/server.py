"""The real program in a child process, on a data folder of its own."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

MANAGE = [sys.executable, str(Path(__file__).parent.parent / "manage.py")]


def environment(folder):
    return os.environ | {"HOLDFAST_DATA": str(folder), "DJANGO_SETTINGS_MODULE": "holdfast.settings"}


def run(folder, *arguments):
    command = [*MANAGE, *map(str, arguments)]
    return subprocess.run(command, env=environment(folder), capture_output=True, encoding="utf-8", timeout=120)


@contextmanager
def serving(folder):
    """Yields the site's address on loopback, and the link that creates its first admin."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [*MANAGE, "serve", "--port", str(port)]
    with subprocess.Popen(command, env=environment(folder), stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            process.stdout.readline()
            yield f"http://127.0.0.1:{port}", process.stdout.readline().split()[-1]
        finally:
            process.terminate()
