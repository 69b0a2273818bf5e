"""The catalogue's models as the engine's anchors, kept in memory until the revision changes."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any

from django.db import connection

from anchors import models

from .engine.anchor import Anchor, Assessment, CCTables, Erratum, Finish, Installation, Notice, SimplifiedTables, Table

_SUFFIXES = {"any": ("", "_ucr", "_cr"), "uncracked": ("", "_ucr"), "cracked": ("_cr",)}
_RENAMED = {"V_Rd_c_table": "V_Rd_c", "F_rec_hollow": "hollow_core", "M_Rk_s": "M0_Rk_s"}


@dataclass(frozen=True)
class Catalogue:
    revision: int
    anchors: Mapping[str, Anchor]


def current() -> Catalogue:
    while latest := _latest():
        with suppress(_Overtaken):
            return _read(*latest)
    return Catalogue(0, {})


def _latest() -> tuple[int, Any] | None:
    """The revision's number and token. Every live update asks, and the ORM would take a millisecond over it."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT number, token FROM {models.Revision._meta.db_table} ORDER BY number DESC LIMIT 1")
        return cursor.fetchone()


class _Overtaken(Exception):
    """An admin's change landed between two queries, so what was read may be half of each revision."""


@lru_cache(maxsize=1)
def _read(revision: int, token: Any) -> Catalogue:
    embedments = models.Embedment.objects.select_related("size__product__manufacturer").prefetch_related(
        "cells", "offers__finish", "notices", "errata", "size__product__factors", "size__product__approvals"
    )
    embedments = embedments.exclude(size__product__status=models.Product.Status.DRAFT)
    rows = list(embedments)
    if _latest() != (revision, token):
        raise _Overtaken
    return Catalogue(revision, {embedment.code: _anchor(embedment) for embedment in rows})


def _values(embedment: models.Embedment) -> dict[str, Any]:
    """By the engine's names, where `_ucr` and `_cr` tell the concrete's state."""
    values: dict[str, Any] = {"shear_as_tension": embedment.shear_as_tension}
    tables: dict[str, Table] = {}
    for cell in embedment.cells.all():
        for suffix in _SUFFIXES[cell.state]:
            name = _RENAMED.get(cell.quantity, cell.quantity) + suffix
            if cell.argument is None:
                values[name] = cell.value
            else:
                tables[name] = (*tables.get(name, ()), (cell.argument, cell.value))
    for factor in embedment.size.product.factors.all():
        tables[factor.kind] = (*tables.get(factor.kind, ()), (factor.argument, factor.value))
    return values | {name: tuple(sorted(table)) for name, table in tables.items()}


def _filled(tables: Any, values: dict[str, Any]) -> Any:
    # A missing value becomes None, which the engine refuses, unless the default is empty or the standard's own.
    return tables(
        **{
            field.name: values.get(field.name)
            for field in fields(tables)
            if field.name in values or not (field.default in ((), 0) or field.name in ("k_cr", "k_ucr"))
        }
    )


def _anchor(embedment: models.Embedment) -> Anchor:
    size, product, values = embedment.size, embedment.size.product, _values(embedment)
    method = models.Product.Method
    words: Any = {"min_system": embedment.min_system}
    offers: Any = embedment.offers.all()
    return Anchor(
        embedment.code,
        f"{product.name} {embedment.name}",
        *(size.d, size.d_nom, embedment.h_ef, size.A_s, embedment.h_min, embedment.c_min, embedment.s_min),
        simplified=_filled(SimplifiedTables, values) if product.method == method.SIMPLIFIED else None,
        cc=_filled(CCTables, values) if product.method == method.CC else None,
        assessment=_filled(Assessment, values) if product.method == method.ASSESSMENT else None,
        withdrawn=product.status == models.Product.Status.WITHDRAWN,
        price=values.get("price"),
        maker=product.manufacturer.name,
        product=product.code,
        kind=product.kind,
        finishes=tuple(Finish(o.finish.code, o.finish.name, o.finish.exposure, o.torque) for o in offers),
        dry_only=embedment.dry_only,
        notices=tuple(Notice(notice.code, notice.message) for notice in embedment.notices.all()),
        errata=tuple(
            Erratum(erratum.field, erratum.subject, erratum.printed, erratum.used, erratum.reason)
            for erratum in embedment.errata.all()
            if erratum.kind == models.Erratum.Kind.CORRECTION
        ),
        installation=Installation(
            embedment.drill_depth,
            embedment.h_nom,
            values.get("d_f"),
            tuple(product.steps),
            tuple(map(str, product.approvals.all())),
        ),
        **words,
    )
