"""From the import's form to what `_reading.html` shows."""

import re
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, QueryDict

from designs.engine.situations import SITUATION_TITLES
from designs.wording import FACE_TITLES
from holdfast.code_pages import CODE_PAGES
from holdfast.tables import TableError

from .axes import CONVENTIONS, TARGETS, facings, plate_axes
from .choices import WARNING, Choices, Reading
from .imported import Imported
from .reading import SIGNED_TARGETS, in_words, read
from .rows import Table
from .table import MAX_REPORT_SIZE, Undecided, find_table
from .units import FORCES, UNITS

_MAX_CASES, _MAX_NODES, _FIRST_ROWS = 300, 2000, 8
_LEADS_TO_A_TABLE = {
    "encoding": ("Encoding", "The file does not say which encoding it has. Choose the one that spells this rightly."),
    "sheet": ("Sheet", "Say which sheet to read."),
    "number": ("Table", "The file holds several tables of forces, with different columns."),
}
_QUESTIONS: dict[str, tuple[str, Mapping[Any, str]]] = {
    "design_loads": (
        "Are they design loads?",
        {"yes": "Yes, they are factored already", "unknown": "Import them with a warning; I will factor them"},
    ),
    "seismic": ("Verify them as", {code: title for code, title in SITUATION_TITLES.items() if "fire" not in code}),
    "fire": ("Verify them as", {code: title for code, title in SITUATION_TITLES.items() if "seismic" not in code}),
}
_OFFERED = {
    "sources": {code: convention.title for code, convention in CONVENTIONS.items()},
    "faces": FACE_TITLES,
    "signed": {target: target.replace("-", "−") for target in SIGNED_TARGETS},
    "targets": TARGETS,
    "forces": FORCES,
    "moments": [unit for unit in UNITS if unit not in FORCES],
    "situations": SITUATION_TITLES,
    "encodings": CODE_PAGES,
}


def preview_context(request: HttpRequest, per_node: bool = False, face: str = "floor") -> dict[str, Any]:
    """`imported` is there once the table gives loads and every question is answered. `face` is the preselected one."""
    sent, upload = request.POST, request.FILES.get("table")
    raw = upload.read(MAX_REPORT_SIZE + 1) if upload else sent.get("pasted", "").encode(errors="replace")
    context: dict[str, Any] = {"sent": sent, "imported": None, **_OFFERED}
    number = sent.get("number", "")[:3]
    try:
        encoding = _one_of(sent, "encoding", CODE_PAGES)
        table, remark = find_table(raw, sent.get("sheet", ""), encoding, int(number) if number.isdecimal() else 0)
    except Undecided as error:
        label, reason = _LEADS_TO_A_TABLE[error.argument]
        asked = {"name": error.argument, "label": label, "reason": reason, "options": error.options}
        return context | {"problem": str(error), "undecided": asked}
    except TableError as error:
        return context | {"problem": str(error), "opens_format": bool(_listed_for(sent).strip("|"))}
    choices = _choices(sent, table, per_node, face if face in FACE_TITLES else "floor")
    reading = read(table, choices)
    context |= _shown(table, choices, reading) | {"listed_for": _listed_for(sent)}
    context["questions"] = [
        {"name": name, "reason": reason, "chosen": sent.get(name), "label": words[0], "options": words[1]}
        for name, reason in reading.questions.items()
        if (words := _QUESTIONS.get(name))
    ]
    context["remarks"] = [line for line in (remark, *reading.remarks) if line and not line.startswith(WARNING)]
    if not (reading.problem or reading.unanswered):
        context["imported"] = Imported(table, reading, (upload.name or "") if upload else "Pasted table")
    return context


def _one_of(sent: QueryDict, name: str, offered: Mapping[str, Any] | tuple[str, ...]) -> str:
    return value if (value := sent.get(name, "")) in offered else ""


def _mapped_for(source: str, face: str, facing: str) -> str:
    return " ".join([source, *([face] if face != "floor" else []), *([facing] if face == "wall" else [])])


def _listed_for(sent: QueryDict) -> str:
    return "|".join(sent.get(name, "") for name in (*_LEADS_TO_A_TABLE, "node_column"))


def _choices(sent: QueryDict, table: Table, per_node: bool, face: str) -> Choices:
    # Another table starts the source and the ticks afresh; another source or face, the mapping.
    same_table = sent.get("listed_for", _listed_for(sent)) == _listed_for(sent)
    ticks = sent if same_table else QueryDict()
    source, facing = _one_of(ticks, "source", CONVENTIONS), sent.get("facing", "")
    face = _one_of(sent, "face", FACE_TITLES) or face
    edited = source and sent.get("mapped_for") == _mapped_for(source, face, facing)
    columns = {index: ticks.get(f"column-{index}") for index in table.candidates if edited}
    # Only what differs from the usual cases counts, so that a case of a node ticked later is not lost.
    usual, ticked = set(ticks.getlist("usual")), set(ticks.getlist("case"))
    patterns = [pattern.strip() for pattern in sent.get("without", "").split(";") if pattern.strip()]
    situations = (entry.partition("=") for entry in ticks.getlist("situation") if entry)
    return Choices(
        source=source,
        decimal=_one_of(sent, "decimal", (".", ",")),
        nodes=ticks.getlist("node"),
        all_rows="all_rows" in sent,
        force_unit=sent.get("force_unit", ""),
        moment_unit=sent.get("moment_unit", ""),
        mapping={index: to for index, to in columns.items() if to is not None and to in ("", *SIGNED_TARGETS)},
        face=face,
        facing=facing,
        also=sorted(ticked - usual),
        without=[*sorted(usual - ticked), *patterns],
        design_loads=sent.get("design_loads") == "yes",
        seismic=_one_of(sent, "seismic", tuple(SITUATION_TITLES)),
        fire=_one_of(sent, "fire", tuple(SITUATION_TITLES)),
        situations={name: situation for situation, _, name in situations},
        node_column=sent.get("node_column", ""),
        per_node=per_node,
        keep_doubt=sent.get("design_loads") == "unknown",
    )


def _shown(table: Table, choices: Choices, reading: Reading) -> dict[str, Any]:
    cases = sorted((case for case in reading.cases.values() if case.rows), key=lambda case: not case.usual)
    loads, unsaid = reading.loads, "As in the table" if table.roles("situation") else "Situation not said"
    titles: Mapping[Any, str] = SITUATION_TITLES
    shown: dict[str, Any] = {
        "reading": reading,
        "choices": choices,
        "problem": reading.problem,
        "source": "" if "source" in reading.unanswered else reading.source,
        "warnings": [text for text in reading.warnings if text not in reading.questions.values()],
        "nodes": reading.nodes[:_MAX_NODES],
        "cases": [
            vars(case) | {"otherwise": titles.get(reading.suggested.get(case.name), unsaid)}
            for case in cases[:_MAX_CASES]
        ],
        "opens_format": bool(
            re.search(
                "decimal mark is|which unit|known unit|holds the nodes", reading.problem + "".join(reading.warnings)
            )
        ),
        "case_count": len(cases),
        "taken_count": sum(case.taken for case in cases),
        "node_columns": [table.columns[i].title for i in table.unknown_columns if table.columns[i].title],
        "count": len(loads),
        "rows": [
            (load["name"], [_figure(load[key]) for key in TARGETS], titles.get(load.get("situation"), ""))
            for load in loads[:_FIRST_ROWS]
        ],
    }
    if loads:
        shown |= {"first": loads[0], "words": in_words(loads[0], choices.face)}
    if not reading.source:
        return shown
    if reading.source != "actions":
        shown["facings"] = facings(reading.source) if choices.face == "wall" else []
        if choices.face != "wall" or choices.facing in facings(reading.source):
            shown["axes"] = [
                axis.replace("-", "−") for axis in plate_axes(reading.source, choices.face, choices.facing)
            ]
    if "axes" in shown or reading.source == "actions":
        shown["mapped_for"] = _mapped_for(reading.source, choices.face, choices.facing)
        shown["columns"] = [
            (i, table.columns[i].title, reading.units.get(i, ""), reading.mapping.get(i, "")) for i in table.candidates
        ]
    return shown


def _figure(value: float) -> str:
    """Never in powers of ten, whose first digits mislead."""
    return f"{value:z.3f}".replace("-", "−") if value else "0"
