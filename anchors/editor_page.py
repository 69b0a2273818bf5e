"""The editor's page. It shows one part of the product, and carries the others along unseen."""

from collections import Counter
from typing import Any, NamedTuple

from django.conf import settings
from django.http import HttpRequest

from holdfast.tables import TableError

from . import buttons, editor, grid, spreadsheet
from .comparison import changes_between
from .consumer import Count
from .digest import figures_digest
from .draft import Draft, Line
from .grid_reading import without_titles
from .keys import conditions_among
from .layout import addable, sections_of
from .models import Product
from .parts import PARTS, Part, group_of
from .problems import Problem
from .quantities import BY_FINISH, FACTORS, HOLES, TABLES
from .wording import EXPOSURES, Wording

_REVIEW = "review"


class Tab(NamedTuple):
    code: str
    part: Part
    problems: int


def context_of(request: HttpRequest, product: Product | None, start: grid.Sheet) -> dict[str, Any]:
    """`start` is the sheet to show where none is posted. The result has `applied` once the change is stored."""
    sent, code, part = request.POST, product.code if product else None, _wanted_part(request)
    additions, alert, file_rows = buttons.additions_in(sent), "", None
    try:
        file_rows = _uploaded(request, product)
    except TableError as error:
        alert = str(error)
    rows = without_titles(file_rows) if file_rows else editor.posted_rows(request) or grid.rows_of(start)
    if product and sent and "at" not in sent and not file_rows:  # the form of release 1.1
        rows = spreadsheet.completed(rows, product.sheet)
    draft = Draft(rows)
    try:
        buttons.act(draft, sent, additions)
    except ValueError as error:
        alert = str(error)
    part = sent.get("at", "general") if alert else _REVIEW if file_rows else part

    lines, outcome = draft.filled_in().offered(), {}
    if part == _REVIEW:
        outcome = editor.review(request, file_rows or lines, code, in_file=bool(file_rows))
    elif "examined" in sent:
        outcome = editor.examine(lines, code)._asdict()
    if "applied" in outcome:
        return outcome
    problems: list[Problem] = [*outcome.get("problems", ()), *outcome.get("questions", {}).values()]
    tabs, reasons = _tabs(draft, lines, problems), editor.reasons_in(sent)
    if part != _REVIEW and part not in [tab.code for tab in tabs]:
        part = "general"
    return outcome | {
        "product": product,
        "conflicts": list(map(Wording.of(rows).conflict, product.conflicts)) if product else [],
        "base": sent.get("base") or editor.fingerprint(product and product.sheet),
        "alert": alert,
        "entered": additions if alert else {},
        "examined": part == _REVIEW or "examined" in sent,
        "unsaved": any(reasons.values()) or Draft(grid.rows_of(start)).entered() != draft.entered(),
        "tabs": tabs,
        "at": part,
        "kept": ["\t".join(line) for line in draft.rows if group_of(line[0])[0] != part],
        "reasons": reasons.items(),
        **(_review(outcome, product) if part == _REVIEW else _part(part, tabs, draft, problems)),
    }


def next_count(request: HttpRequest) -> Count:
    """Goes on from where the review's page says that it is. Raises ValueError."""
    numbers = [int(number) for number in request.POST.get("count", "").split()]
    if len(numbers) != len(Count._fields):
        raise ValueError("The count is incomplete.")
    so_far = Count._make(numbers)
    return editor.count(request, grid.sheet_from(Draft(editor.posted_rows(request)).filled_in().offered()), so_far)


def _wanted_part(request: HttpRequest) -> str:
    sent = request.POST
    if "part" in sent or "do" in sent:
        return sent.get("part") or sent.get("at", "general")
    return _REVIEW if request.method == "POST" or "revert" in request.GET else request.GET.get("part", "general")


def _uploaded(request: HttpRequest, product: Product | None) -> list[grid.Row] | None:
    """Raises TableError."""
    if not (upload := request.FILES.get("file")):
        return None
    try:
        rows = spreadsheet.imported(upload.read(settings.MAX_FILE_SIZE + 1))
    except TableError as error:
        raise TableError(f"{upload.name}: {error}") from None
    return spreadsheet.completed(rows, product.sheet) if product else rows


def _tabs(draft: Draft, lines: list[Line], problems: list[Problem]) -> list[Tab]:
    used = {group_of(line[0])[0] for line in lines} | {"printed"}
    used |= {"bond"} if draft.is_bonded else {"edge", "edge-cracked"} if draft.method == "simplified" else set()
    counts = Counter(problem.part for problem in problems)
    return [Tab(code, part, counts[code]) for code, part in PARTS.items() if code in used]


def _review(outcome: dict[str, Any], product: Product | None) -> dict[str, Any]:
    check, sheet = product and product.standing_check, outcome.get("sheet")
    return {
        "ends_check": check
        and sheet
        and (check["against"], check["figures"]) != (sheet.get("assessment"), figures_digest(sheet)),
        "asked": [(finding, outcome["questions"][finding], reason) for finding, reason in outcome.get("doubts", ())],
        "changed": changes_between(outcome["before"], sheet) if outcome.get("before") else [],
    }


def _part(part: str, tabs: list[Tab], draft: Draft, problems: list[Problem]) -> dict[str, Any]:
    here = [problem for problem in problems if problem.part == part]
    codes, rows = [tab.code for tab in tabs], addable(part, draft.method)
    quantities = {key.partition(" ")[0] for key, _ in rows}
    conditions = conditions_among(map(str, draft.keys))
    return {
        "part": PARTS[part],
        "help": (draft.method != "assessment" and PARTS[part].data_sheet_help) or PARTS[part].help,
        "following": next(iter(tabs[codes.index(part) + 1 :]), None),
        "problems": here,
        "sections": sections_of(part, draft, draft.offered(), {cell for problem in here for cell in problem.cells}),
        "codes": draft.codes,
        "addable": rows,
        "finishes": draft.finish_names.items() if draft.method == "assessment" and quantities & {*BY_FINISH} else (),
        "takes_class": part == "printed",
        "takes_argument": bool(quantities & {*TABLES, *FACTORS}),
        "seismic_condition": conditions[0].title if conditions and part == "seismic" else "",
        "exposures": EXPOSURES,
        "holes": HOLES.items(),
    }
