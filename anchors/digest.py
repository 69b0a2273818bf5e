"""Tells whether two sheets hold the same figures."""

import json
from hashlib import sha256
from typing import Any

_FIGURES = ("method", "form", "anchors", "restrictions", "finishes", "distances", "tables", "factors")


def figures_digest(sheet: dict[str, Any]) -> str:
    """Of all that an assessment vouches for. Prices, articles and wording are not among it."""
    figures = {name: sheet.get(name) or None for name in _FIGURES}
    figures["values"] = {key: row for key, row in sheet.get("values", {}).items() if key != "price"}
    figures["nut"] = sheet.get("nut") == "yes"
    # PostgreSQL may hand 1.0 back as 1.
    return sha256(json.dumps(json.loads(json.dumps(figures), parse_int=float), sort_keys=True).encode()).hexdigest()
