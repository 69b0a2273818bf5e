"""The one door from files, forms and models to the engine."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from difflib import get_close_matches
from math import inf
from typing import Any

from django.conf import settings

from holdfast import workers
from holdfast.text import decode

from . import catalogue
from .engine import explanation, verification
from .engine.anchor import Anchor, Assessment
from .engine.design import Concrete, Design, Edges, Layout, Load, Plate, Use
from .engine.forces import Forces
from .engine.permit import permit
from .engine.results import Case, Explanation, Result
from .schema import DesignError, DesignFile, OwnAnchor, Problem, shown, validate

OWN_CODE = "own"
_QUICK_WORK = 1000  # load cases times anchors


@dataclass(frozen=True)
class Document:
    """A valid design file, and what the engine makes of it."""

    data: dict[str, Any]  # normalised and ready for JSON: store and export this
    design: Design
    anchor: Anchor | None
    anchors: Mapping[str, Anchor]
    revision: int  # of the catalogue
    forces: Forces | None = field(repr=False, compare=False)

    @property
    def chosen(self) -> Anchor:
        if self.anchor is None:
            raise DesignError([Problem("anchor", "is required")])
        return self.anchor


def parse_json(raw: bytes, limit: int = 0) -> object:
    """A JSON file as editors save it. A key given twice is an error, since one value would be lost."""

    def refuse(message: str, key: str = "") -> DesignError:
        return DesignError([Problem(key, message)])

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            raise refuse("is given twice", shown(Counter(key for key, _ in pairs).most_common(1)[0][0]))
        return found

    limit = limit or settings.MAX_FILE_SIZE
    if len(raw) > limit:
        raise refuse(f"The file is larger than the limit of {limit // 2**20} MB.")
    try:
        text = decode(raw)
        if not text.strip():
            raise refuse("The file is empty.")
        return json.loads(text, object_pairs_hook=without_repeats)
    except DesignError:
        raise
    except json.JSONDecodeError as error:
        raise refuse(f"Not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except UnicodeDecodeError:
        raise refuse("The file is not text in a known encoding. Save it as UTF-8.") from None
    except (RecursionError, ValueError):
        raise refuse("The file is nested too deeply, or holds a number that is too long.") from None


def read_design(data: object, *, need_anchor: bool = True, anchors: Mapping[str, Anchor] | None = None) -> Document:
    """Validate a design file against the current catalogue, or against `anchors`."""
    file, revision = validate(data), 0
    if anchors is None:
        current = catalogue.current()
        anchors, revision = current.anchors, current.revision
    anchor = _anchor(file, anchors)
    if need_anchor and anchor is None:
        raise DesignError([Problem("anchor", "is required")])
    design = _design(file)
    _weigh(design)
    return Document(normalised(file), design, anchor, anchors, revision, verification.shared_forces(design))


def _weigh(design: Design) -> None:
    if workers.rationed.get() and design.work > settings.ANONYMOUS_WORK:
        message = (
            f"{len(design.loads):,} load cases on {design.layout.count} anchors need a sign-in. "
            f"Without one, load cases times anchors may be {settings.ANONYMOUS_WORK:,} at most"
        )
        raise DesignError([Problem("loads", message)])
    if design.work > _QUICK_WORK:
        workers.expect_long_work()


def with_anchor(document: Document, code: str) -> Document:
    """The same design with a catalogue anchor. A finish that it does not come in is dropped."""
    anchor = _from_catalogue(code, document.anchors)
    data, design = document.data | {"anchor": code}, document.design
    if design.finish and design.finish not in [finish.code for finish in anchor.finishes]:
        del data["finish"]
        design = replace(design, finish=None)
    return replace(document, data=data, design=design, anchor=anchor)


def _from_catalogue(code: str, anchors: Mapping[str, Anchor]) -> Anchor:
    if code not in anchors:
        close = get_close_matches(code[:60], anchors, n=1)
        hint = f"; did you mean '{close[0]}'?" if close else ""
        raise DesignError([Problem("anchor", f"'{shown(code)}' is not in the catalogue{hint}")])
    return anchors[code]


def _anchor(file: DesignFile, anchors: Mapping[str, Anchor]) -> Anchor | None:
    if isinstance(file.anchor, OwnAnchor):
        return _own_anchor(file.anchor)
    anchor = None if file.anchor is None else _from_catalogue(file.anchor, anchors)
    if file.finish is not None:
        makes = [anchor] if anchor else anchors.values()
        offered = dict.fromkeys(finish.code for make in makes for finish in make.finishes)
        if file.finish not in offered:
            raise DesignError([Problem("finish", f"must be one of {', '.join(offered)}")])
    return anchor


def _own_anchor(own: OwnAnchor) -> Anchor:
    shallow = own.h_ef < 40
    return Anchor(
        OWN_CODE,
        own.name or "Own anchor",
        *(own.d, own.d_nom, own.h_ef, own.A_s, own.h_min, own.c_min, own.s_min),
        assessment=Assessment(**{value.name: getattr(own, value.name) for value in fields(Assessment)}),
        own=True,
        min_system="indeterminate" if shallow else "determinate",
        dry_only=shallow,
    )


def _design(file: DesignFile) -> Design:
    edges = Edges(*(inf if distance is None else distance for _, distance in file.concrete.edges))
    loads = (
        Load(row.name or f"LC {number}", row.N, row.Vx, row.Vy, row.Mx, row.My, row.T)
        for number, row in enumerate(file.loads, start=1)
    )
    return Design(
        Concrete(**dict(file.concrete) | {"edges": edges}),
        tuple(
            load if row.factor == 1 else load.scaled(row.factor) for load, row in zip(loads, file.loads, strict=True)
        ),
        Layout(tuple(file.layout.sx), tuple(file.layout.sy)),
        Plate(**dict(file.plate)),
        Use(**dict(file.use)),
        file.method,
        file.finish,
    )


def normalised(file: DesignFile) -> dict[str, Any]:
    """Every assumption is spelt out, so that a stored design does not rest on defaults."""
    data = file.model_dump(by_alias=True, exclude_none=True, exclude={"loads"})
    data["loads"] = [row.model_dump(exclude_defaults=True) for row in file.loads]
    return data


def verify(document: Document) -> Result:
    return verification.verify(document.design, document.chosen, document.forces)


def explain(document: Document, case: int | None = None) -> Explanation:
    return explanation.explain(document.design, document.chosen, case, document.forces)


def published(document: Document) -> list[Anchor]:
    return [anchor for anchor in document.anchors.values() if not anchor.withdrawn]


def select(document: Document) -> list[Result]:
    return verification.select(document.design, published(document), document.forces)


def other_method(document: Document) -> Result | None:
    """The chosen anchor by the method that was not used, where both permit it."""
    used = permit(document.design, document.chosen)
    other = replace(document.design, method="datasheet" if used.method == "en1992-4" else "en1992-4")
    if used.reasons or permit(other, document.chosen).reasons:
        return None
    return verification.verify(other, document.chosen, document.forces)


def result_json(result: Result, document: Document) -> dict[str, Any]:
    """The public result. A ranking's results have no `loads`."""
    anchor = result.anchor
    answer: dict[str, Any] = {
        "anchor": anchor.name if anchor.own else anchor.code,
        "finish": result.finish.code if result.finish else None,
        "method": result.method,
        "verdict": result.verdict,
    }
    if result.governing_case is not None:
        answer["utilisation"] = result.utilisation
        answer["governing"] = {
            "load": document.design.loads[result.governing_case].name,
            "check": result.governing_check,
        }
    answer["reasons"] = [{"code": reason.code, "message": reason.message} for reason in result.reasons]
    answer["warnings"] = [{"code": warning.code, "message": warning.message} for warning in result.warnings]
    if result.cases:
        answer["loads"] = [_case_json(case) for case in result.cases]
    return answer


def _case_json(case: Case) -> dict[str, Any]:
    return {
        "name": case.load.name,
        "utilisation": case.utilisation,
        "compression": case.compression,
        "anchors": [{"x": force.x, "y": force.y, "N": force.N, "V": force.V} for force in case.anchors],
        "checks": {
            code: {"utilisation": check.utilisation}
            if check.action is None
            else {"action": check.action, "resistance": check.resistance, "utilisation": check.utilisation}
            for code, check in case.checks.items()
        },
    }


def worst_by_check(result: Result) -> dict[str, float]:
    """Each check's largest utilisation over the load cases."""
    if not isinstance(cases := result.cases, verification.Cases):
        return {}
    return {code: cases[index].checks[code].utilisation for code, index in cases.governing.items()}
