"""The calculation note, in full and on one page."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils import timezone

from holdfast import __version__, workers

from . import advice, note_facts, purchase, services, verdicts, wording
from .drawing import draw
from .engine import load_point
from .engine.anchor import Notice
from .engine.design import Load
from .engine.results import Case, Explanation, SituationOutcome
from .findings import Findings as Findings
from .findings import examine as examine
from .findings import for_a_worker
from .note_layout import FIRST_PAGE, SHORT_FORM
from .pdf import html_to_pdf, unless_busy

_SHORT_CASES = 4
_SHORT_LIMITS = 8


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
    notice: str = ""  # stands under the verdict

    @property
    def logo_address(self) -> str:
        return f"data:image/png;base64,{b64encode(self.logo).decode()}"


class _LoadRow(NamedTuple):
    entered: Load
    moved: Load
    factor: float
    case: Case | None
    is_worst: bool


def render_note(
    document: services.Document, header: NoteHeader | None = None, findings: Findings | None = None, short: bool = False
) -> bytes:
    with unless_busy():
        return workers.BULK.run(_note_pdf, for_a_worker(document), header, findings, short)


def _note_pdf(document: services.Document, header: NoteHeader | None, findings: Findings | None, short: bool) -> bytes:
    return html_to_pdf(note_html(document, header, findings, short))


def note_html(
    document: services.Document, header: NoteHeader | None = None, findings: Findings | None = None, short: bool = False
) -> str:
    findings = findings or examine(document)
    header = header or NoteHeader(**document.data.get("labels", {}))
    if short:
        return _short_html([(findings, header)])
    return render_to_string("designs/note/note.html", _in_full(findings, header))


def short_notes_pdf(notes: Iterable[tuple[Findings, NoteHeader]]) -> bytes:
    """Exactly one page for each, in order. It is laid out in this process."""
    return html_to_pdf(_short_html(notes))


def _short_html(notes: Iterable[tuple[Findings, NoteHeader]]) -> str:
    pages = [render_to_string("designs/note/_short.html", _in_short(*note)) for note in notes]
    return render_to_string("designs/note/short.html", {"pages": pages})


def _common(findings: Findings, header: NoteHeader) -> dict[str, Any]:
    document, explanation, result = findings.document, findings.explanation, findings.result
    design = document.design
    return {
        "header": header,
        "date": timezone.localdate().isoformat(),
        "version": __version__,
        "revision": document.revision,
        "design": design,
        "explanation": explanation,
        "result": result,
        "anchor": result.anchor,
        "standing": findings.standing,
        "limits": verdicts.limits_of(result),
        "study": findings.study,
        "plate_state": findings.plate_state,
        "plate_limits": findings.plate_state in verdicts.PLATE_IN_DOUBT,
        "least_length": purchase.least_length(design, result),
        "drawing": draw(design, explanation),
        "checks": [(working.check, design.loads[working.case]) for working in explanation.workings],
        "bearing_load": design.loads[result.bearing.case] if result.bearing else None,
        "inputs": list(note_facts.inputs(design, result.anchor)),
        "order": purchase.order_lines(design, result),
    }


def _in_full(findings: Findings, header: NoteHeader) -> dict[str, Any]:
    document, result = findings.document, findings.result
    design = document.design
    letterhead = max(len(header.letterhead.splitlines()) + 1, 5 if header.logo else 3) if header.team else 0
    paragraphs = _beside_the_verdict(findings, header, verdicts.limits_of(result))
    width = FIRST_PAGE.drawing_width(paragraphs, letterhead + len(findings.explanation.workings))
    return _common(findings, header) | {
        "drawing_width": max(width, FIRST_PAGE.narrowest),
        "load_source": document.data.get("load_source"),
        "least_distances": note_facts.least_distances(design, result.anchor),
        "own_values": list(wording.own_values(document.data["anchor"])) if result.anchor.own else [],
        "loads": _load_rows(findings, findings.listed_cases),
        "situations": list(_situations(findings.explanation)),
        "lever": load_point.height(design),
        "margin": advice.margin_of(document, result),
        "workings": [(working, design.loads[working.case]) for working in findings.workings],
        "written": set(),
        "governing_cases": _governing_cases(findings),
        "installation": list(note_facts.installation(design, result)),
    }


def _in_short(findings: Findings, header: NoteHeader) -> dict[str, Any]:
    context, design, result = _common(findings, header), findings.document.design, findings.result
    limits, facts = context["limits"][:_SHORT_LIMITS], context["inputs"]
    if findings.standing in ("pass", "limited"):
        facts += [*context["order"][1:], next(note_facts.installation(design, result))]
    loads = _load_rows(findings, sorted(findings.worst_cases(_SHORT_CASES)))
    paragraphs = [*_beside_the_verdict(findings, header, limits), " ".join(map(": ".join, facts))]
    rows = len(context["checks"]) + len(loads) * (2 if design.entered else 1)
    width = SHORT_FORM.drawing_width(paragraphs, rows)
    return context | {
        "limits": limits,
        "more_limits": len(context["limits"]) - len(limits),
        "facts": facts,
        # Without sections and detail, which would take a fifth of each page's time.
        "drawing": {view: getattr(context["drawing"], view) for view in ("solid", "plan", "legend", "load")},
        "loads": loads,
        "drawing_width": width if width >= SHORT_FORM.narrowest else 0,
    }


def _beside_the_verdict(findings: Findings, header: NoteHeader, limits: Iterable[Notice]) -> list[str]:
    remarks = [reason.message for reason in findings.result.reasons] + [limit.message for limit in limits]
    return [header.notice, findings.study.summary if findings.study else "", *remarks]


def _governing_cases(findings: Findings) -> list[Case]:
    """The worst comes first, since its forces are the ones that are explained."""
    worst = findings.result.governing_case
    indexes = sorted({working.case for working in findings.workings}, key=lambda index: (index != worst, index))
    return [findings.result.cases[index] for index in indexes]


def _situations(explanation: Explanation) -> Iterator[tuple[SituationOutcome, list[str]]]:
    """Each with those of its conditions that the one before has not stated."""
    before: tuple[str, ...] = ()
    for outcome in explanation.situations:
        repeats = set(before) <= set(outcome.conditions)
        yield outcome, [condition for condition in outcome.conditions if not (repeats and condition in before)]
        before = outcome.conditions


def _load_rows(findings: Findings, indexes: Iterable[int]) -> list[_LoadRow]:
    document, result = findings.document, findings.result
    design, is_verified = document.design, bool(findings.explanation.workings)
    return [
        _LoadRow(
            entered=design.loads_as_entered[index],
            moved=design.loads[index],
            factor=document.data["loads"][index].get("factor", 1),
            case=result.cases[index] if is_verified else None,
            is_worst=is_verified and index == result.governing_case,
        )
        for index in indexes
    ]
