"""The calculation note."""

from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone

from holdfast import __version__, workers

from . import advice, services
from .drawing import draw
from .engine.design import Design
from .engine.notation import figure
from .engine.results import Explanation
from .pdf import PdfUnavailable, html_to_pdf
from .wording import EXPOSURE_TITLES, OWN_VALUES, SYSTEM_TITLES

_LISTED_CASES = 25


@dataclass(frozen=True)
class NoteHeader:
    project: str = ""
    connection: str = ""
    revision: str = ""
    author: str = ""
    checked_by: str = ""
    client: str = ""
    location: str = ""
    remarks: str = ""
    team: str = ""
    letterhead: str = ""
    logo: bytes = b""
    issued: bool = False

    @property
    def logo_address(self) -> str:
        return f"data:image/png;base64,{b64encode(self.logo).decode()}"


def render_note(document: services.Document, header: NoteHeader | None = None) -> bytes:
    try:
        return workers.BULK.run(html_to_pdf, note_html(document, header))
    except workers.Busy as error:
        raise PdfUnavailable(str(error)) from None


def note_html(document: services.Document, header: NoteHeader | None = None) -> str:
    design, explanation = document.design, services.explain(document)
    result = explanation.result
    governing = sorted({working.case for working in explanation.workings})
    own = document.data["anchor"] if result.anchor.own else {}
    context = {
        "header": header or NoteHeader(**document.data.get("labels", {})),
        "load_source": document.data.get("load_source"),
        "date": timezone.localdate().isoformat(),
        "version": __version__,
        "revision": document.revision,
        "design": design,
        "explanation": explanation,
        "result": result,
        "anchor": result.anchor,
        "margin": advice.margin_of(document, result),
        "drawing": draw(design, explanation),
        "workings": [(working, design.loads[working.case]) for working in explanation.workings],
        "inputs": list(_inputs(design)),
        "own_values": [(*OWN_VALUES[key], value) for key, value in own.items() if key in OWN_VALUES],
        "loads": list(_loads(document, explanation, governing)),
        "governing_cases": [result.cases[index] for index in governing],
    }
    return render_to_string("designs/note/note.html", context)


def _loads(document: services.Document, explanation: Explanation, governing: list[int]) -> Iterator[dict[str, Any]]:
    """Every case of a short list; of a long one, the worst and those that govern a check."""
    result, loads = explanation.result, document.design.loads
    order = list(range(len(loads)))
    if result.cases:
        order.sort(key=lambda index: -result.case_utilisations[index])
    for index in sorted({*order[:_LISTED_CASES], *governing}):
        yield {
            "load": loads[index],
            "factor": document.data["loads"][index].get("factor", 1),
            "case": result.cases[index] if result.cases else None,
            "worst": index == result.governing_case,
        }


def _inputs(design: Design) -> Iterator[tuple[str, str]]:
    concrete, layout, plate = design.concrete, design.layout, design.plate

    def either(flag: bool, yes: str, no: str) -> str:
        return yes if flag else no

    base = f"hollow core, wall {concrete.hollow_core_wall:g} mm" if concrete.hollow_core_wall else "solid"
    state = either(concrete.cracked, "cracked", "non-cracked")
    yield (
        "Concrete",
        f"{concrete.strength_class}, {state}, {base}, h = {concrete.thickness:g} mm, γ_c = {concrete.gamma_c:g}",
    )
    edges = [f"{side} {c:g} mm" for side, c in concrete.edges._asdict().items() if c < inf]
    yield "Edges", ", ".join(edges) + either(len(edges) < 4, "; no other edge", "") if edges else "none"
    reinforcement = (
        either(concrete.dense_reinforcement, "dense", "not dense"),
        either(concrete.splitting_reinforcement, "takes splitting forces", "not counted against splitting"),
        either(concrete.edge_reinforcement, "edge bars with stirrups", "not counted at the edge"),
    )
    yield "Reinforcement", "; ".join(reinforcement)
    spacings = [
        f"{name} = {' + '.join(map(figure, s))} mm" for name, s in (("s_x", layout.sx), ("s_y", layout.sy)) if s
    ]
    yield "Layout", ", ".join([f"{len(layout.xs)} × {len(layout.ys)}", *spacings])
    details = (
        f"{plate.lx:g} × {plate.ly:g} mm" if plate.lx and plate.ly else "size not given",
        f"{plate.thickness:g} mm thick" if plate.thickness else "",
        f"mortar bed {plate.grout:g} mm" if plate.grout else "no mortar bed",
        either(plate.restrained, "cannot rotate", "free to rotate"),
        either(plate.holes_filled, "holes filled", "holes with clearance"),
    )
    yield "Plate", ", ".join(filter(None, details))
    yield "Use", f"{EXPOSURE_TITLES[design.use.exposure]}; {SYSTEM_TITLES[design.use.system].lower()}"
