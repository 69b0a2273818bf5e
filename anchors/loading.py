"""Loads the shipped product files, without overwriting what an admin has changed."""

from hashlib import sha256
from pathlib import Path
from typing import Any

import yaml

from holdfast.database import exclusively

from . import changes
from .grid import GridError, Sheet, rows_of, sheet_from
from .models import Product

_AUTHOR, _SUMMARY = "holdfast load_catalogue", "Shipped product file"
_SafeLoader = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader  # several times quicker
_BY_ANCHOR = ("anchors", "restrictions", "finishes", "values", "tables", "distances", "articles", "notices", "errata")


def read_fixture(path: Path) -> Sheet:
    loaded = yaml.load(path.read_text(encoding="utf-8"), _SafeLoader)
    return sheet_from(rows_of({"code": path.stem, "status": "published"} | loaded))


@exclusively("catalogue")
def load_fixtures(folder: Path) -> list[str]:
    """Load each file that is new or has changed, all or nothing. Returns their product codes."""
    loaded, changed = dict(Product.objects.values_list("code", "fixture_digest")), []
    for path in sorted(folder.glob("*.yaml")):
        digest = sha256(path.read_text(encoding="utf-8").encode()).hexdigest()
        if loaded.get(path.stem) != digest:
            _upgrade(path.stem, read_fixture(path), digest)
            changed.append(path.stem)
    return changed


def _upgrade(code: str, shipped: Sheet, digest: str) -> None:
    stored, conflicts = Product.objects.filter(code=code), list[str]()
    product = stored.first()
    if product and product.shipped is None:
        conflict = "This release ships a product of the same code. Yours is kept; delete it to get the shipped one"
        stored.update(fixture_digest=digest, conflicts=[conflict])
        return
    try:
        if not (product and product.shipped):
            changes.apply(code, shipped, _AUTHOR, _SUMMARY)
        elif (merged := _merged(product.shipped, product.sheet, shipped, conflicts)) != product.sheet:
            # What a later audit finds in an admin's earlier edit is no reason to withhold the release's changes.
            tolerated = changes.obstacles(code, product.sheet) if merged != shipped else []
            changes.apply(code, merged, _AUTHOR, _SUMMARY, tolerated)
    except (changes.Refused, GridError) as refusal:
        if not product:
            raise
        conflicts.append(f"The shipped changes were not applied: {refusal}")
    stored.update(shipped=shipped, fixture_digest=digest, conflicts=conflicts)


def _merged(base: Sheet, ours: Sheet, theirs: Sheet, conflicts: list[str]) -> Sheet:
    codes = theirs["anchors"]["code"]
    if ours != base and not base["anchors"]["code"] == ours["anchors"]["code"] == codes:
        if any(theirs.get(key) != base.get(key) for key in _BY_ANCHOR):
            conflicts.append("The anchors differ from the shipped ones, so no figure was merged")
        unchanged = {key: base[key] for key in _BY_ANCHOR if key in base}
        theirs = {key: value for key, value in theirs.items() if key not in _BY_ANCHOR} | unchanged
    merged = _merge(base, ours, theirs, "", codes, conflicts)
    sheet_from(rows_of(merged))  # two sound changes may not fit together
    return merged


def _merge(base: Any, ours: Any, theirs: Any, path: str, codes: list[str], conflicts: list[str]) -> Any:
    """Cell by cell. Where both changed one, the admin's stays."""
    if ours in (base, theirs):
        return theirs
    if theirs == base:
        return ours
    three = (base, ours, theirs)
    if all(isinstance(part, dict) for part in three):
        merged = {
            k: _merge(base.get(k), ours.get(k), theirs.get(k), f"{path} {k}", codes, conflicts) for k in ours | theirs
        }
        return {key: value for key, value in merged.items() if value is not None}
    if all(isinstance(part, list) for part in three):
        if path.startswith((" values", " tables", " anchors")):
            cells = zip(codes, *three, strict=True)
            return [_merge(a, b, c, f"{path} of {code}", codes, conflicts) for code, a, b, c in cells]
        if path in (" errata", " accepted", " notices", " approvals", " sources", " safe_side"):
            return [e for e in ours if e in theirs or e not in base] + [e for e in theirs if e not in base + ours]
    conflicts.append(f"{path.strip()}: kept {ours}, but the release has {theirs}")
    return ours
