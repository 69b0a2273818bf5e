"""Finds values that cannot be right, and values that need a reason. No rule knows any product."""

from collections import defaultdict
from collections.abc import Iterator

from anchors.column import Column, columns_of
from anchors.grid import Sheet
from anchors.keys import key_of

from . import assessed, general, printed
from .findings import Finding

__all__ = ["Column", "Finding", "audit", "audit_anchor", "findings_of", "unexplained"]


def audit(sheet: Sheet) -> list[Finding]:
    anchors = columns_of(sheet)
    by_finish = any(key_of(key).finish for key in sheet.get("values", ()))
    findings = [*general.factors(sheet), *assessed.misplaced(sheet)]
    for columns in anchors:
        findings += _merged({column.finish: audit_anchor(column) for column in (columns if by_finish else columns[:1])})
    if any(finding.impossible for finding in findings):
        return list(dict.fromkeys(findings))
    series: dict[str, list[Column]] = defaultdict(list)
    for columns in anchors:
        for column in columns if by_finish else columns[:1]:
            series[column.finish if by_finish else ""].append(column)
    findings += _merged({finish: list(general.growth(columns)) for finish, columns in series.items()})
    return list(dict.fromkeys(findings))


def unexplained(sheet: Sheet, findings: list[Finding] | None = None) -> list[Finding]:
    """`findings` are the sheet's, where they are at hand."""
    findings = audit(sheet) if findings is None else findings
    accepted = {entry["finding"] for entry in sheet.get("accepted", ()) if entry["reason"]}
    return [finding for finding in findings if finding.impossible or finding.text not in accepted]


def audit_anchor(column: Column) -> list[Finding]:
    return list(findings_of(column))


def findings_of(column: Column) -> Iterator[Finding]:
    """The rules that need the engine come last."""
    if impossible := list(general.impossible(column)) or list(assessed.impossible(column)):
        return (Finding(f"{column.code}: {text}", impossible=True) for text in impossible)
    rules = (general.doubts, assessed.doubts, printed.doubts)
    return (Finding(f"{column.code}: {text}") for rule in rules for text in rule(column))


def _merged(by_finish: dict[str, list[Finding]]) -> Iterator[Finding]:
    """A finding names its finish unless it holds for all."""
    for finish, findings in by_finish.items():
        for finding in findings:
            if all(finding in others for others in by_finish.values()):
                yield finding
            else:
                yield finding._replace(text=finding.text.replace(": ", f" in {finish}: ", 1))
