"""Product data, without a database."""

import json
from functools import cache
from pathlib import Path

from django.conf import settings

from anchors.loading import read_fixture

_DATA = Path(__file__).parents[1] / "data"

# Written by release 1.1.0: its products' spreadsheets, and a backup with an admin's edits.
RELEASED = _DATA / "catalogue-1.1.0"

# The figures of seven products as their sources give them.
PRODUCTS = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted((_DATA / "products").glob("*.json"))}


@cache
def shipped(code):
    """Shared between tests: copy it before changing it."""
    return read_fixture(settings.CATALOGUE_FIXTURES / f"{code}.yaml")


def column(values, index):
    """A list has one entry for each anchor, and a single value holds for all."""
    cells = {name: value[index] if isinstance(value, list) else value for name, value in values.items()}
    return {name: value for name, value in cells.items() if value is not None}
