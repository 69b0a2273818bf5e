"""The one door from files, forms and models to the engine."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from django.conf import settings

from holdfast import workers
from holdfast.text import decode

from . import catalogue, conversion
from .engine import explanation, verification
from .engine.anchor import Anchor
from .engine.design import Design
from .engine.forces import Forces
from .engine.permit import permit
from .engine.results import Case, Explanation, Result
from .schema import DesignError, DesignFile, OwnAnchor, Problem, shown, validated

OWN_CODE = conversion.OWN_CODE
_QUICK_WORK = 1000  # load cases times anchors
_MAX_CONTAINERS = 500_000  # more than a list of designs within the size limit holds
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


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


def _is_too_intricate(text: str) -> bool:
    """Parsing takes up to 200 bytes for each list or object. Brackets in names do not count."""

    def has_too_many(text: str) -> bool:
        return text.count("[") + text.count("{") > _MAX_CONTAINERS

    return has_too_many(text) and has_too_many(_STRING.sub("", text))


def parse_json(raw: bytes, limit: int = 0) -> object:
    """A JSON file as editors save it. A key given twice is an error, since one value would be lost."""

    def refuse(message: str, key: str = "") -> DesignError:
        return DesignError([Problem(key, message)])

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            raise refuse("is given twice", shown(Counter(key for key, _ in pairs).most_common(1)[0][0]))
        return found

    is_design, limit = not limit, limit or settings.MAX_FILE_SIZE
    if len(raw) > limit:
        raise refuse(f"The file is larger than the limit of {limit // 2**20} MB.")
    try:
        text = decode(raw)
        if not text.strip():
            raise refuse("The file is empty.")
        if is_design and _is_too_intricate(text):
            raise refuse("The file is nested too deeply, or holds more lists and objects than any design can.")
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
    file, design = validated(data)
    revision = 0
    if anchors is None:
        current = catalogue.current()
        anchors, revision = current.anchors, current.revision
    anchor = _anchor(file, anchors)
    if need_anchor and anchor is None:
        raise DesignError([Problem("anchor", "is required")])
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
    """The same design with a catalogue anchor. A finish or a depth that it cannot have is dropped."""
    anchor = _from_catalogue(code, document.anchors)
    data, design = document.data | {"anchor": code}, document.design
    if design.finish and design.finish not in [finish.code for finish in anchor.finishes]:
        del data["finish"]
        design = replace(design, finish=None)
    if design.depth is not None and not anchor.depths:
        del data["depth"]
        design = replace(design, depth=None)
    return replace(document, data=data, design=design, anchor=anchor)


def with_depth(document: Document, depth: float | None) -> Document:
    """The same design at this depth, or with None at the one that a search finds."""
    data = {key: value for key, value in (document.data | {"depth": depth}).items() if value is not None}
    return replace(document, data=data, design=replace(document.design, depth=depth))


def with_depth_found(document: Document) -> Document:
    """What is saved, downloaded or issued holds the depth on display, so that it never changes unseen."""
    if document.design.depth is None and document.anchor and document.anchor.depths:
        return with_depth(document, verify(document).depth)
    return document


def _from_catalogue(code: str, anchors: Mapping[str, Anchor]) -> Anchor:
    if code not in anchors:
        close = get_close_matches(code[:60], anchors, n=1)
        hint = f"; did you mean '{close[0]}'?" if close else ""
        raise DesignError([Problem("anchor", f"'{shown(code)}' is not in the catalogue{hint}")])
    return anchors[code]


def _anchor(file: DesignFile, anchors: Mapping[str, Anchor]) -> Anchor | None:
    if isinstance(file.anchor, OwnAnchor):
        return conversion.own_anchor(file.anchor)
    anchor = None if file.anchor is None else _from_catalogue(file.anchor, anchors)
    if file.depth is not None and anchor and not anchor.depths:
        raise DesignError([Problem("depth", f"applies only to a bonded anchor; {anchor.title} has one depth")])
    if file.finish is not None:
        makes = [anchor] if anchor else anchors.values()
        offered = dict.fromkeys(finish.code for make in makes for finish in make.finishes)
        if file.finish not in offered:
            raise DesignError([Problem("finish", f"must be one of {', '.join(offered)}")])
    return anchor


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
    if result.depth is not None:
        answer["depth"] = result.depth
    if result.governing_case is not None:
        answer["utilisation"] = result.utilisation
        answer["governing"] = {
            "load": document.design.loads[result.governing_case].name,
            "check": result.governing_check,
        }
    answer["reasons"] = [{"code": reason.code, "message": reason.message} for reason in result.reasons]
    answer["warnings"] = [asdict(warning) for warning in result.warnings]
    if result.bearing:
        answer["bearing"] = {
            "load": document.design.loads[result.bearing.case].name,
            "stress": result.bearing.stress,
            "limit": result.bearing.limit,
        }
    if result.cases:
        answer["loads"] = [_case_json(case) for case in result.cases]
    return answer


def _case_json(case: Case) -> dict[str, Any]:
    return {
        "name": case.load.name,
        "situation": case.load.situation,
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
