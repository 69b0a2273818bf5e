"""The one way in which the catalogue changes: audit, store, record, flag."""

from django.db import transaction

from holdfast.database import exclusively

from .audit import Finding, audit, unexplained
from .consumer import Impact, consumer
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
    gone = consumer().in_use(_usable_codes(current_sheet(code)) - _usable_codes(sheet))
    found = [Finding(f"{anchor} is used in a saved connection. Withdraw it instead", True) for anchor in gone]
    if sheet is None:
        shipped = Product.objects.filter(code=code).exclude(fixture_digest="").exists()
        return found + [Finding("A shipped product would come back at the next start. Withdraw it", True)] * shipped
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
    return found + ([] if sheet["status"] == Product.Status.DRAFT else unexplained(sheet))


def _write(code: str, sheet: Sheet | None, author: str, summary: str) -> None:
    before, latest = current_sheet(code), Revision.objects.values_list("number", flat=True).first()
    store(code, sheet)
    Revision.objects.create(
        number=(latest or 0) + 1, product=code, author=author, summary=summary, before=before, after=sheet
    )


def preview(code: str, sheet: Sheet | None) -> Impact:
    with exclusively("catalogue"):
        _write(code, sheet, "", "")
        impact = consumer().impact(code)
        transaction.set_rollback(True)
    return impact


@exclusively("catalogue")
def apply(code: str, sheet: Sheet | None, author: str, summary: str) -> None:
    if found := obstacles(code, sheet):
        raise Refused("; ".join(finding.text for finding in found))
    if sheet and sheet.get("accepted"):
        standing = {finding.text for finding in audit(sheet)}
        sheet = sheet | {"accepted": [entry for entry in sheet["accepted"] if entry["finding"] in standing]}
    _write(code, sheet, author, summary)
    consumer().flag(code)
