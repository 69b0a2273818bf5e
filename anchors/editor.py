"""The admin's editor. Typing, importing, copying, promoting and reverting all end in its review."""

import json
from hashlib import sha256
from math import inf
from typing import Any, NamedTuple

from django.http import HttpRequest, QueryDict

from . import changes, grid, problems
from .consumer import Count
from .draft import Draft
from .flat_layout import sections
from .omissions import omissions
from .problems import Problem
from .spreadsheet import exported, imported, template_rows

__all__ = [
    "count",
    "examine",
    "exported",
    "fingerprint",
    "imported",
    "is_in_place",
    "posted_rows",
    "reasons_in",
    "review",
    "sections",
    "template_rows",
]

_COUNTING_SECONDS = 1.0


def is_in_place(request: HttpRequest) -> bool:
    """Sent by the editor's script, which stays on its page."""
    return "X-In-Place" in request.headers


def posted_rows(request: HttpRequest) -> list[grid.Row]:
    """The part on display comes cell by cell, and the others as lines with tabs between their cells."""
    sent, rows = request.POST, list[grid.Row]()
    for name in sent:
        if name.startswith("row-") and f"remove-{name}" != sent.get("do"):
            key, *cells = sent.getlist(name)
            if f"exposure-{name}" in sent:  # a finish's row. A dash keeps its name from moving into the empty place
                key += f" {sent[f'exposure-{name}'] or '–'} {sent.get(f'name-{name}', '')}"
            rows.append([key, *cells])
    return [line.split("\t") for line in sent.getlist("kept")] + rows


def fingerprint(sheet: object) -> str:
    return sha256(json.dumps(sheet, sort_keys=True).encode()).hexdigest()


class Examination(NamedTuple):
    sheet: grid.Sheet | None  # if the rows can be read
    problems: list[Problem]
    questions: dict[str, Problem] = {}  # the audit's findings that need a reason, by their text
    faults: list[grid.Fault] = []


def examine(rows: list[grid.Row], code: str | None, in_file: bool = False) -> Examination:
    try:
        sheet = grid.sheet_from(rows)
    except grid.GridError as error:
        return Examination(None, problems.of_faults(error.faults, rows, in_file), faults=error.faults)
    if code is None and changes.current_sheet(sheet["code"]):
        refusal = f"The code {sheet['code']} is taken. Give this product another, or open that one and import there"
    elif code not in (None, sheet["code"]):
        refusal = f"The code must stay {code}, since designs refer to it. Copy the product instead"
    else:
        found = changes.obstacles(sheet["code"], sheet)
        worded = problems.of_findings((finding.text for finding in found), Draft(rows).offered() if in_file else rows)
        return Examination(
            sheet,
            problems=[worded[finding.text] for finding in found if finding.impossible],
            questions={finding.text: worded[finding.text] for finding in found if not finding.impossible},
        )
    return Examination(None, [Problem(refusal, "general")])


def reasons_in(sent: QueryDict) -> dict[str, str]:
    pairs = zip(sent.getlist("finding"), sent.getlist("reason"), strict=False)
    return {finding: "".join(filter(str.isprintable, " ".join(reason.split()))) for finding, reason in pairs}


def review(request: HttpRequest, rows: list[grid.Row], code: str | None, in_file: bool) -> dict[str, Any]:
    """What would change and what stands in the way. Applies it if this very change was reviewed and confirmed."""
    sheet, found, questions, faults = examine(rows, code, in_file)
    context: dict[str, Any] = {"faults": faults, "questions": questions, **_refused(found)}
    if sheet is None:
        return context
    before, sent, warnings = changes.current_sheet(sheet["code"]), request.POST, list[str]()
    reasons = reasons_in(sent)
    doubts = [(finding, reasons.get(finding, "")) for finding in questions]
    context |= {
        "doubts": doubts,
        "warnings": warnings,
        "differences": grid.differences(before, sheet) if before else [],
    }
    if before and sent.get("base", fingerprint(before)) != fingerprint(before):
        warnings.append("Someone changed this product meanwhile. The list below compares yours with theirs.")
    if found:
        return context

    token = fingerprint([before, sheet])
    if "apply" in sent and sent.get("reviewed") != token:
        warnings.append("Nothing is saved yet: this is not the change that you reviewed. Look at it again.")
    elif "apply" in sent and not all(reason for _, reason in doubts):
        warnings.append("Nothing is saved yet: each of the audit’s questions needs an answer.")
    elif "apply" in sent:
        accepted = [*sheet.get("accepted", ()), *({"finding": text, "reason": reason} for text, reason in doubts)]
        summary = sent.get("summary", "").replace("\0", "")[:500] or ("Edited" if before else "Added")
        try:
            author = request.user.get_username()
            changes.apply(sheet["code"], sheet | {"accepted": accepted}, author, summary, replacing=before or {})
        except changes.Refused as refusal:
            return context | _refused([Problem(str(refusal))])
        return {"applied": sheet["code"]}
    counted = count(request, sheet, Count())
    return context | {
        "token": token,
        "before": before,
        "sheet": sheet,
        "omissions": omissions(rows, sheet),
        "count": counted,
        "impact": counted.impact,
    }


def _refused(found: list[Problem]) -> dict[str, Any]:
    return {"problems": found, "errors": [problem.text for problem in found]}


def count(request: HttpRequest, sheet: grid.Sheet, so_far: Count) -> Count:
    """The script asks again until no connection is left. Without it, one request counts them all."""
    return changes.count(sheet["code"], sheet, so_far, _COUNTING_SECONDS if is_in_place(request) else inf)
