"""Reads an .xls workbook, as a process of its own: a damaged one can make the library abort instead of raising."""

import json
import subprocess
import sys
from contextlib import suppress
from io import BytesIO

_MAX_MEMORY = 2**30
_SECONDS = 30


def sheets_of(raw: bytes) -> dict[str, list[list[str | float]]] | None:
    """Each sheet's rows, or None if the workbook cannot be read."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", __file__], input=raw, capture_output=True, timeout=_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        return None
    return json.loads(done.stdout)


def _main() -> None:
    from python_calamine import CalamineWorkbook

    with suppress(ImportError, ValueError):  # not every system has limits
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    json.dump(sheets, sys.stdout, default=str)


if __name__ == "__main__":
    _main()
