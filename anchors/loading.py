"""Loads the shipped product files, without overwriting what an admin has changed."""

from hashlib import sha256
from pathlib import Path
from typing import Any

import yaml

from holdfast.database import exclusively

from . import changes
from .grid import Sheet, rows_of, sheet_from
from .models import Product


def read_fixture(path: Path) -> Sheet:
    loaded = yaml.safe_load(path.read_text(encoding="utf-8"))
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
    product, conflicts = Product.objects.filter(code=code).first(), list[str]()
    merged = shipped
    if product and product.sheet != product.shipped:
        columns = [sheet and sheet["anchors"]["code"] for sheet in (product.shipped, product.sheet, shipped)]
        if columns[0] == columns[1] == columns[2]:
            merged = _merge(product.shipped, product.sheet, shipped, "", shipped["anchors"]["code"], conflicts)
        else:
            merged, conflicts = product.sheet, ["The anchors differ from the shipped ones, so nothing was merged"]
    try:
        if not product or merged != product.sheet:
            changes.apply(code, merged, "holdfast load_catalogue", "Shipped product file")
    except changes.Refused as refusal:
        if not product:
            raise
        conflicts.append(f"The shipped changes were not applied: {refusal}")
    Product.objects.filter(code=code).update(shipped=shipped, fixture_digest=digest, conflicts=conflicts)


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
        if path in (" errata", " accepted", " notices", " approvals"):
            return [e for e in ours if e in theirs or e not in base] + [e for e in theirs if e not in base + ours]
    conflicts.append(f"{path.strip()}: kept {ours}, but the release has {theirs}")
    return ours
