"""Writes a sheet into the models."""

from copy import deepcopy
from typing import Any

from . import models
from .quantities import RESTRICTIONS


def store(code: str, entered: dict[str, Any] | None) -> None:
    old = models.Product.objects.filter(code=code)
    kept: Any = old.values("id", "shipped", "fixture_digest").first() or {}
    old.delete()
    if entered is None:
        return
    sheet = deepcopy(entered)
    product = models.Product.objects.create(
        code=code,
        manufacturer=models.Manufacturer.objects.get_or_create(name=sheet["manufacturer"])[0],
        sheet=entered,
        **kept,
        **{key: sheet[key] for key in ("name", "kind", "method", "status", "description", "materials", "steps")},
    )
    anchors = _embedments(product, sheet)
    _finishes(product, sheet, anchors)
    _cells(sheet, list(anchors.values()))
    models.Factor.objects.bulk_create(
        models.Factor(product=product, kind=kind, argument=argument, value=value)
        for kind, table in sheet.get("factors", {}).items()
        for argument, value in table.items()
    )
    for approval in sheet.get("approvals", ()):
        product.approvals.create(**approval)
    for key in ("notices", "errata"):
        for entry in sheet.get(key, ()):
            concerned = [anchors[short] for short in entry.pop("anchors", anchors)]
            getattr(product, key).create(**entry).embedments.set(concerned)


def _embedments(product: models.Product, sheet: dict[str, Any]) -> dict[str, models.Embedment]:
    columns, restrictions = sheet["anchors"], sheet.get("restrictions", {})
    embedments = {}
    for cells in zip(*columns.values(), strict=True):
        row = dict(zip(columns, cells, strict=True))
        short = row.pop("code")
        size, _ = product.sizes.get_or_create(
            name=row.pop("size"), **{key: row.pop(key) for key in ("d", "d_nom", "A_s")}
        )
        for restriction in RESTRICTIONS:  # in rising order, so that the strictest system holds
            if short in restrictions.get(restriction, ()):
                row |= (
                    {"min_system": restriction}
                    if restriction in models.Embedment.System.values
                    else {restriction: True}
                )
        embedments[short] = size.embedments.create(code=f"{product.code}/{short}", **{"name": short} | row)
    return embedments


def _finishes(product: models.Product, sheet: dict[str, Any], anchors: dict[str, models.Embedment]) -> None:
    offers = {}
    for entry in sheet["finishes"]:
        torques = entry.pop("torque")
        finish = product.finishes.create(**entry)
        for (short, embedment), torque in zip(anchors.items(), torques, strict=True):
            if torque is not None:
                offers[short, finish.code] = finish.offers.create(embedment=embedment, torque=torque)
    for article in sheet.get("articles", ()):
        offers[article.pop("anchor"), article.pop("finish")].articles.create(**article)


def _cells(sheet: dict[str, Any], embedments: list[models.Embedment]) -> None:
    """A row's key is its quantity, then the concrete's state and class where they matter."""
    rows = [(key, None, row) for key, row in sheet.get("values", {}).items()]
    rows += [(key, argument, row) for key, table in sheet.get("tables", {}).items() for argument, row in table.items()]
    cells = []
    for key, argument, row in rows:
        names = dict(zip(("quantity", "state", "concrete_class"), key.split(), strict=False))
        cells += [
            models.TabulatedValue(embedment=embedment, argument=argument, value=value, **names)
            for embedment, value in zip(embedments, row, strict=True)
            if value is not None
        ]
    models.TabulatedValue.objects.bulk_create(cells)
