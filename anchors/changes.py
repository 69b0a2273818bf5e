"""The one way in which the catalogue changes: audit, store, record, flag."""

from collections.abc import Collection
from datetime import date
from math import inf

from holdfast.database import exclusively

from .audit import Finding, audit, unexplained
from .consumer import Count, Impact, consumer
from .digest import figures_digest
from .grid import Sheet
from .models import Product, Revision
from .storing import store


class Refused(Exception):
    pass


def current_sheet(code: str) -> Sheet | None:
    return Product.objects.filter(code=code).values_list("sheet", flat=True).first()


def _usable_codes(sheet: Sheet | None) -> set[str]:
    if sheet is None or sheet["status"] == Product.Status.DRAFT:
        return set()
    return {f"{sheet['code']}/{code}" for code in sheet["anchors"]["code"]}


def obstacles(code: str, sheet: Sheet | None) -> list[Finding]:
    """What stands in the way of this sheet; None deletes the product."""
    return _losses(code, sheet) + (_faults(sheet) if sheet else [])


def _losses(code: str, sheet: Sheet | None) -> list[Finding]:
    gone = consumer().in_use(_usable_codes(current_sheet(code)) - _usable_codes(sheet))
    found = [Finding(f"{anchor} is used in a saved connection. Withdraw it instead", True) for anchor in gone]
    if sheet is None and Product.objects.filter(code=code, shipped__isnull=False).exists():
        found.append(Finding("A shipped product would come back at the next start. Withdraw it", True))
    return found


def _faults(sheet: Sheet, findings: list[Finding] | None = None) -> list[Finding]:
    found = []
    offers = {
        (c, f["code"])
        for f in sheet["finishes"]
        for c, t in zip(sheet["anchors"]["code"], f["torque"], strict=True)
        if t is not None
    }
    for article in sheet.get("articles", ()):
        if (article["anchor"], article["finish"]) not in offers:
            found.append(Finding(f"The article {article['name']} names a finish that its anchor lacks", True))
    # A draft reaches no design, so it may be unfinished.
    return found + ([] if sheet["status"] == Product.Status.DRAFT else unexplained(sheet, findings))


def _record(code: str, before: Sheet | None, after: Sheet | None, author: str, summary: str) -> None:
    latest = Revision.objects.values_list("number", flat=True).first()
    Revision.objects.create(
        number=(latest or 0) + 1, product=code, author=author, summary=summary, before=before, after=after
    )


def preview(code: str, sheet: Sheet | None) -> Impact:
    """Writes nothing and takes no lock, however many connections it verifies."""
    return count(code, sheet, Count(), inf).impact


def count(code: str, sheet: Sheet | None, so_far: Count, seconds: float) -> Count:
    """A part of `preview` that ends soon after `seconds`."""
    if not (before := current_sheet(code)):
        return Count()
    return consumer().count(before, sheet or before | {"status": Product.Status.DRAFT}, so_far, seconds)


def apply(
    code: str,
    sheet: Sheet | None,
    author: str,
    summary: str,
    tolerated: Collection[Finding] = (),
    replacing: Sheet | None = None,
) -> None:
    """Raises Refused for any obstacle that is not `tolerated`, and if `replacing` is no longer the product's sheet."""
    # The audit needs no lock, and comes before it.
    findings = audit(sheet) if sheet and sheet.get("accepted") else None
    found = _faults(sheet, findings) if sheet else []
    if sheet and findings is not None:
        standing = {finding.text for finding in findings}
        sheet = sheet | {"accepted": [entry for entry in sheet["accepted"] if entry["finding"] in standing]}
    with exclusively("catalogue"):
        if found := [finding for finding in _losses(code, sheet) + found if finding not in tolerated]:
            raise Refused("; ".join(finding.text for finding in found))
        before = current_sheet(code)
        if replacing is not None and replacing != (before or {}):
            raise Refused("Someone changed this product meanwhile. Review your change again")
        store(code, sheet)
        _record(code, before, sheet, author, summary)
        consumer().flag(code)


@exclusively("catalogue")
def record_check(code: str, figures: str, *, by: str, on: date, against: str, author: str) -> None:
    """Someone compared the product with its current assessment. `figures` is the digest of what they saw."""
    before = current_sheet(code)
    if before is None or figures_digest(before) != figures:
        raise Refused("The product’s figures have changed since you opened this page. Check them again.")
    after = before | {"assessment": against}
    checked = {"by": by, "on": on.isoformat(), "against": against, "figures": figures}
    Product.objects.filter(code=code).update(sheet=after, assessment=against, checked=checked)
    _record(code, before, after, author, f"Checked against {against} by {by} on {on}")


@exclusively("catalogue")
def withdraw_check(code: str, author: str) -> None:
    if Product.objects.filter(code=code, checked__isnull=False).update(checked=None):
        sheet = current_sheet(code)
        _record(code, sheet, sheet, author, "Withdrew the check against the assessment")
