"""Each installation makes its own key."""

import secrets
from pathlib import Path

from filelock import FileLock


def read_or_create(path: Path) -> str:
    with FileLock(path.with_suffix(".lock")):
        path.touch(mode=0o600)
        if not (key := path.read_text(encoding="ascii").strip()):
            key = secrets.token_urlsafe(50)
            path.write_text(key, encoding="ascii")
    return key
