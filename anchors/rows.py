"""A product as instances of the models: read from the database, or built from a sheet that is not stored yet."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Prefetch, QuerySet, prefetch_related_objects

from . import models
from .grid_reading import Sheet
from .keys import Condition, conditions_among, key_of
from .quantities import NO_TORQUE, NOT_DECISIVE, RESTRICTIONS


@dataclass
class AnchorRows:
    embedment: models.Embedment
    cells: list[models.TabulatedValue] = field(default_factory=list)
    offers: list[models.Offer] = field(default_factory=list)
    articles: list[models.Article] = field(default_factory=list)
    distances: list[models.DistanceSet] = field(default_factory=list)
    notices: list[models.Notice] = field(default_factory=list)
    errata: list[models.Erratum] = field(default_factory=list)


@dataclass
class ProductRows:
    product: models.Product
    anchors: list[AnchorRows]
    finishes: list[models.Finish]
    conditions: list[models.BondCondition]
    factors: list[models.Factor]
    approvals: list[models.Approval]
    sources: list[models.Source]
    notices: list[models.Notice] = field(default_factory=list)
    errata: list[models.Erratum] = field(default_factory=list)


def stored(products: QuerySet[models.Product]) -> list[ProductRows]:
    parts = ("finishes", "conditions", "factors", "approvals", "sources", "notices", "errata")
    found = list(products.select_related("manufacturer").prefetch_related(*parts))
    anchors = _stored_anchors(found)
    return [
        ProductRows(
            product=product,
            anchors=[anchor for anchor in anchors if anchor.embedment.size.product_id == product.id],
            finishes=list(product.finishes.all()),
            conditions=list(product.conditions.all()),
            factors=list(product.factors.all()),
            approvals=list(product.approvals.all()),
            sources=sources_of(product),
            notices=list(product.notices.all()),
            errata=list(product.errata.all()),
        )
        for product in found
    ]


def sources_of(product: models.Product) -> list[models.Source]:
    sources = list(product.sources.all())
    if product.differs_from_shipped:
        changed = models.Source(
            values="Figures changed on this site",
            source="An editor of this catalogue; its revisions name the cells",
            standing=models.Source.Standing.SECOND_HAND,
        )
        sources.append(changed)
    return sources


def _stored_anchors(products: list[models.Product]) -> list[AnchorRows]:
    """Each part goes to a plain list, since a queryset for every one of them would double the time."""
    parts = ("offers", "distances", "notices", "errata")
    embedments: list[Any] = list(
        models.Embedment.objects.filter(size__product__in=products)
        .select_related("size")
        .prefetch_related(*(Prefetch(part, to_attr=f"own_{part}") for part in parts))
    )
    offers = [offer for embedment in embedments for offer in embedment.own_offers]
    prefetch_related_objects(offers, "finish", Prefetch("articles", to_attr="own_articles"))
    cells = _stored_cells(products)
    return [
        AnchorRows(
            embedment=embedment,
            cells=cells[embedment.id],
            articles=[article for offer in embedment.own_offers for article in offer.own_articles],
            **{part: getattr(embedment, f"own_{part}") for part in parts},
        )
        for embedment in embedments
    ]


def _stored_cells(products: list[models.Product]) -> dict[int, list[models.TabulatedValue]]:
    """By their anchor's id."""
    finishes = {finish.id: finish for product in products for finish in product.finishes.all()}
    conditions = {condition.id: condition for product in products for condition in product.conditions.all()}
    cells = defaultdict(list)
    for cell in models.TabulatedValue.objects.filter(embedment__size__product__in=products):
        if cell.finish_id in finishes:
            cell.finish = finishes[cell.finish_id]
        if cell.condition_id in conditions:
            cell.condition = conditions[cell.condition_id]
        cells[cell.embedment_id].append(cell)
    return cells


def built(sheet: Sheet) -> ProductRows:
    """Touches no database."""
    texts = ("code", "name", "kind", "method", "status", "description", "form", "size_means", "assessment")
    product = models.Product(
        manufacturer=models.Manufacturer(name=sheet["manufacturer"]),
        sheet=sheet,
        nut=sheet.get("nut") == "yes",
        **{key: sheet.get(key, "") for key in texts},
        **{key: sheet.get(key, []) for key in ("materials", "steps", "safe_side")},
    )
    anchors = _anchors(product, sheet)
    conditions = {
        condition: models.BondCondition(product=product, **condition._asdict())
        for condition in conditions_among(sheet.get("values", ()))
    }
    finishes = _finishes(product, sheet, anchors)
    _cells(sheet, list(anchors.values()), finishes, conditions)
    for entry in sheet.get("distances", ()):
        anchor = anchors[entry["anchor"]]
        anchor.distances.append(models.DistanceSet(embedment=anchor.embedment, **_without(entry, "anchor")))
    rows = ProductRows(
        product=product,
        anchors=list(anchors.values()),
        finishes=list(finishes.values()),
        conditions=list(conditions.values()),
        factors=[
            models.Factor(product=product, kind=kind, argument=float(argument), value=value)
            for kind, table in sheet.get("factors", {}).items()
            for argument, value in table.items()
        ],
        approvals=[models.Approval(product=product, **entry) for entry in sheet.get("approvals", ())],
        sources=[models.Source(product=product, **entry) for entry in sheet.get("sources", ())],
    )
    for key, model in (("notices", models.Notice), ("errata", models.Erratum)):
        for entry in sheet.get(key, ()):
            remark = model(product=product, **_without(entry, "anchors"))
            for holder in (rows, *(anchors[code] for code in dict.fromkeys(entry.get("anchors", anchors)))):
                getattr(holder, key).append(remark)
    return rows


def _without(entry: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if key not in keys}


def _anchors(product: models.Product, sheet: Sheet) -> dict[str, AnchorRows]:
    columns, restrictions = sheet["anchors"], sheet.get("restrictions", {})
    anchors, sizes = {}, dict[tuple[Any, ...], models.Size]()
    for cells in zip(*columns.values(), strict=True):
        row = dict(zip(columns, cells, strict=True))
        code = row.pop("code")
        section = {"name": row.pop("size"), **{key: row.pop(key) for key in ("d", "d_nom", "A_s")}}
        size = sizes.setdefault(tuple(section.values()), models.Size(product=product, **section))
        for restriction in RESTRICTIONS:  # in rising order, so that the strictest system holds
            if code in restrictions.get(restriction, ()):
                is_system = restriction in models.Embedment.System.values
                row |= {"min_system": restriction} if is_system else {restriction: True}
        anchors[code] = AnchorRows(models.Embedment(size=size, code=f"{product.code}/{code}", **{"name": code} | row))
    return anchors


def _finishes(product: models.Product, sheet: Sheet, anchors: dict[str, AnchorRows]) -> dict[str, models.Finish]:
    finishes, offers = {}, {}
    for entry in sheet["finishes"]:
        finish = finishes[entry["code"]] = models.Finish(product=product, **_without(entry, "torque"))
        for (code, anchor), torque in zip(anchors.items(), entry["torque"], strict=True):
            if torque is not None:
                offer = models.Offer(
                    embedment=anchor.embedment, finish=finish, torque=None if torque == NO_TORQUE else torque
                )
                offers[code, finish.code] = offer
                anchor.offers.append(offer)
    for (code, finish_code), offer in offers.items():
        anchors[code].articles += [
            models.Article(offer=offer, **_without(entry, "anchor", "finish"))
            for entry in sheet.get("articles", ())
            if (entry["anchor"], entry["finish"]) == (code, finish_code)
        ]
    return finishes


def _cells(
    sheet: Sheet,
    anchors: list[AnchorRows],
    finishes: dict[str, models.Finish],
    conditions: dict[Condition, models.BondCondition],
) -> None:
    lines: list[tuple[str, float | None, list[Any]]] = [
        (text, None, line) for text, line in sheet.get("values", {}).items()
    ]
    lines += [(text, float(at), line) for text, table in sheet.get("tables", {}).items() for at, line in table.items()]
    for text, argument, line in lines:
        key = key_of(text)
        for anchor, value in zip(anchors, line, strict=True):
            if value is not None:
                cell = models.TabulatedValue(
                    embedment=anchor.embedment,
                    quantity=key.quantity,
                    state=key.state or models.TabulatedValue.State.ANY,
                    concrete_class=key.concrete_class,
                    finish=finishes[key.finish] if key.finish else None,
                    condition=conditions[key.condition] if key.condition else None,
                    argument=argument,
                    value=None if value == NOT_DECISIVE else value,
                )
                anchor.cells.append(cell)
