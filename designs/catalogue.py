"""The catalogue's models as the engine's anchors, kept in memory until the revision changes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Any, cast

from django.db import connection

from anchors import models, rows
from anchors.grid import Sheet
from anchors.quantities import FIRE_RATINGS, LEAST_DISTANCES, SEISMIC_CATEGORIES

from .engine.anchor import (
    NOT_DECISIVE,
    Anchor,
    Article,
    Assessment,
    Bond,
    CCTables,
    DepthRange,
    DistanceSet,
    Erratum,
    Finish,
    FireValues,
    Form,
    Installation,
    Notice,
    Provenance,
    SeismicValues,
    SimplifiedTables,
    Source,
    Table,
)
from .engine.design import Exposure, Hole, System

_SUFFIXES = {"any": ("", "_ucr", "_cr"), "uncracked": ("", "_ucr"), "cracked": ("_cr",)}
_RENAMED = {"V_Rd_c_table": "V_Rd_c", "F_rec_hollow": "hollow_core", "M_Rk_s": "M0_Rk_s"}
_STANDARDS_OWN = ("k_cr", "k_ucr", "psi0_sus")
_CRACKED = {"any": None, "uncracked": False, "cracked": True}

_Values = dict[str, Any]  # by the engine's names, where `_ucr` and `_cr` tell the concrete's state


@dataclass(frozen=True)
class Catalogue:
    revision: int
    anchors: Mapping[str, Anchor]


def current() -> Catalogue:
    while latest := _latest():
        with suppress(_Overtaken):
            return _read(*latest)
    return Catalogue(0, {})


def anchors_of(sheet: Sheet) -> dict[str, Anchor]:
    """A product's anchors as they would be once this sheet is stored, whatever its status. Needs no database."""
    return {anchor.code: anchor for anchor in _anchors(rows.built(sheet))}


def _latest() -> tuple[int, Any] | None:
    """The revision's number and token. Every live update asks, and the ORM would take a millisecond over it."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT number, token FROM {models.Revision._meta.db_table} ORDER BY number DESC LIMIT 1")
        return cursor.fetchone()


class _Overtaken(Exception):
    """An admin's change landed between two queries, so what was read may be half of each revision."""


@lru_cache(maxsize=2)  # a change that is rolled back leaves the one before in force
def _read(revision: int, token: Any) -> Catalogue:
    products = rows.stored(models.Product.objects.exclude(status=models.Product.Status.DRAFT).order_by("id"))
    if _latest() != (revision, token):
        raise _Overtaken
    return Catalogue(revision, {anchor.code: anchor for product in products for anchor in _anchors(product)})


def _anchors(product: rows.ProductRows) -> Iterator[Anchor]:
    check = product.product.standing_check or {}
    provenance = Provenance(
        assessment=product.product.assessment,
        sources=tuple(Source(source.values, source.source, source.standing) for source in product.sources),
        safe_side=tuple(product.product.safe_side),
        checked_by=check.get("by", ""),
        checked_on=check.get("on", ""),
    )
    return (_anchor(product, anchor, provenance) for anchor in product.anchors)


def _values(cells: list[models.TabulatedValue], factors: list[models.Factor] | None = None) -> _Values:
    values: _Values = {}
    tables: dict[str, Table] = defaultdict(tuple)
    for cell in cells:
        for suffix in _SUFFIXES[cell.state]:
            name = _RENAMED.get(cell.quantity, cell.quantity) + suffix
            if cell.argument is None or cell.value is None:
                values[name] = NOT_DECISIVE if cell.value is None else cell.value
            else:
                tables[name] += ((cell.argument, cell.value),)
    for factor in factors or ():
        tables[factor.kind] += ((factor.argument, factor.value),)
    return values | {name: tuple(sorted(table)) for name, table in tables.items()}


def _filled(block: Any, values: _Values) -> Any:
    # A missing value becomes None, which the engine refuses, unless the default is empty or the standard's own.
    return block(
        **{
            field.name: values.get(field.name)
            for field in fields(block)
            if field.name in values or not (field.default in ((), 0) or field.name in _STANDARDS_OWN)
        }
    )


def _under(prefix: str, values: _Values) -> _Values:
    return {name.removeprefix(prefix): value for name, value in values.items() if name.startswith(prefix)}


def _assessment(values: _Values) -> Assessment:
    seismic = (
        _filled(SeismicValues, given | {"category": category})
        for category in SEISMIC_CATEGORIES
        if "N_Rk_s" in (given := _under(f"seismic.{category}.", values))
    )
    fire = (
        _filled(FireValues, given | {"minutes": int(rating[1:])})
        for rating in FIRE_RATINGS
        if "N_Rk_s" in (given := _under(f"fire.{rating}.", values))
    )
    return _filled(Assessment, values | {"seismic": tuple(seismic), "fire": tuple(fire)})


def _finishes(anchor: rows.AnchorRows, common: _Values, assessed: bool) -> Iterator[Finish]:
    for offer in anchor.offers:
        finish = offer.finish
        own = _values([cell for cell in anchor.cells if cell.finish and cell.finish.code == finish.code])
        yield Finish(
            code=finish.code,
            name=finish.name,
            exposure=cast(Exposure, finish.exposure),
            torque=offer.torque,
            assessment=_assessment(common | own) if assessed else None,
        )


def _bond(product: rows.ProductRows, anchor: rows.AnchorRows) -> Iterator[Bond]:
    for condition in product.conditions:
        if cells := [cell for cell in anchor.cells if cell.condition == condition]:
            where = {
                "hole": cast(Hole, condition.hole),
                "temperature_long": condition.temperature_long,
                "temperature_short": condition.temperature_short,
            }
            yield _filled(Bond, _values(cells) | where)


def _anchor(of: rows.ProductRows, anchor: rows.AnchorRows, provenance: Provenance) -> Anchor:
    product, embedment, method = of.product, anchor.embedment, models.Product.Method
    values = _values([cell for cell in anchor.cells if not (cell.finish or cell.condition)], of.factors)
    values["shear_as_tension"] = embedment.shear_as_tension
    finishes = tuple(_finishes(anchor, values, assessed=product.method == method.ASSESSMENT))
    distances = tuple(
        DistanceSet(
            h_min=entry.h_min,
            c_min=entry.c_min,
            s_at_c_min=entry.s_at_c_min,
            s_min=entry.s_min,
            c_at_s_min=entry.c_at_s_min,
            cracked=_CRACKED[entry.state],
        )
        for entry in anchor.distances
    )
    least = {name: min(getattr(entry, name) for entry in distances or (embedment,)) for name in LEAST_DISTANCES}
    approvals = tuple(map(str, of.approvals)) or tuple(filter(None, [product.assessment]))
    made = Anchor(
        code=embedment.code,
        name=f"{product.name} {embedment.name}",
        d=embedment.size.d,
        d_nom=embedment.size.d_nom,
        d_0=values.get("d_0"),
        h_ef=embedment.h_ef,
        A_s=embedment.size.A_s,
        **least,
        distances=distances,
        simplified=_filled(SimplifiedTables, values) if product.method == method.SIMPLIFIED else None,
        cc=_filled(CCTables, values) if product.method == method.CC else None,
        assessment=finishes[0].assessment if finishes else None,
        bond=tuple(_bond(of, anchor)),
        withdrawn=product.status == models.Product.Status.WITHDRAWN,
        price=values.get("price"),
        maker=product.manufacturer.name,
        product=product.code,
        kind=product.kind,
        form=cast(Form, product.shape),
        nut=product.nut,
        size_means=product.size_means,
        finishes=finishes,
        min_system=cast(System, embedment.min_system),
        dry_only=embedment.dry_only,
        notices=tuple(Notice(notice.code, notice.message) for notice in anchor.notices),
        errata=tuple(
            Erratum(erratum.field, erratum.subject, erratum.printed, erratum.used, erratum.reason)
            for erratum in anchor.errata
            if erratum.kind == models.Erratum.Kind.CORRECTION
        ),
        installation=Installation(
            drill_depth=embedment.drill_depth,
            h_nom=embedment.h_nom,
            clearance_hole=values.get("d_f"),
            steps=tuple(product.steps),
            approvals=approvals,
            t_fix_max=values.get("t_fix_max"),
        ),
        articles=tuple(
            Article(
                finish=article.offer.finish.code,
                name=article.name,
                length=article.length,
                fixture_thickness=article.fixture_thickness,
                order_code=article.order_code,
            )
            for article in anchor.articles
        ),
        provenance=provenance,
    )
    if "h_ef_max" not in values:
        return made
    depths = _filled(DepthRange, values | {"h_ef_min": made.h_ef, "h_min": made.h_min})
    return replace(
        made,
        depths=depths,
        h_min=depths.h_min_at(made.h_ef) if depths.h_min_over else made.h_min,
        installation=replace(made.installation, drill_depth=made.h_ef),
    )
