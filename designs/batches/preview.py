"""A prepared batch as the user sees it, and what stands in a step's way."""

from collections.abc import Container
from dataclasses import dataclass

from designs.models import Connection, IssuedNote
from designs.office import notes, reverifying
from designs.office.outcomes import digest

from .models import Batch, Kind, Step
from .nodes import connections_by_node, mark_for

NODE_TAKEN = "Its node has been given a connection meanwhile."


@dataclass(frozen=True)
class Row:
    step: Step
    before: Connection | None
    after: Connection | None  # unsaved, and only where the batch saves revisions
    obstacle: str
    doubt: str
    idle: str  # why there is nothing to do
    seen: str

    @property
    def result(self) -> Connection | None:
        """As it will stand afterwards."""
        return self.before if self.obstacle else self.after or self.before

    @property
    def is_possible(self) -> bool:
        return not (self.obstacle or self.idle)

    @property
    def ticket(self) -> str:
        """The form's value. It holds the state on display, so that nothing else can be confirmed."""
        return f"{self.step.id}:{self.seen}"


def rows_of(batch: Batch) -> list[Row]:
    """What needs a look comes first: what cannot be done, then failures, then doubts."""
    steps = list(batch.steps.select_related("connection").defer("draft", "changes", "design"))
    reverifying.up_to_date(step.connection for step in steps if step.connection)
    notes_here = IssuedNote.objects.filter(revision__connection__project=batch.project_id)
    issued = set(notes_here.values_list("revision__connection", "revision__number"))
    taken = marks_of_nodes(batch) if any(step.connection is None for step in steps) else set()
    rows = [_row(batch, step, issued, taken) for step in steps]
    return sorted(rows, key=lambda row: (not row.obstacle, not (row.result and row.result.fails), not row.doubt))


def marks_of_nodes(batch: Batch) -> set[str]:
    by_node = connections_by_node(batch.project)
    return {mark_for(node) for node, connections in by_node.items() if any(not row.archived for row in connections)}


def overtaken(batch: Batch, step: Step, taken: Container[str]) -> str:
    """What colleagues have done since the batch began, if it stops this step."""
    if (connection := step.connection) is None:
        return NODE_TAKEN if step.mark in taken else ""
    if connection.project_id != batch.project_id:
        return "It has been moved to another project."
    if connection.number != step.base:
        return f"Revision {connection.number} has been saved meanwhile."
    if connection.archived and batch.kind not in (Kind.ARCHIVE, Kind.UNARCHIVE):
        return "It is archived."
    return ""


def _row(batch: Batch, step: Step, issued: Container[tuple[int, int]], taken: Container[str]) -> Row:
    before, after = step.connection, Connection(**step.outcome) if step.outcome else None
    if before and after:  # a study counts only under its own key, so it carries over where nothing changes
        after.studied_key, after.last_study = before.studied_key, before.last_study
    obstacle, doubt = overtaken(batch, step, taken) or step.obstacle, step.doubt
    idle, seen = "No change." if step.unchanged else "", digest(step.basis)
    if before and batch.kind == Kind.ISSUE:
        seen = notes.state_of(before)
        if (before.id, before.number) in issued:
            idle = "Already issued."
        elif not before.verdict:
            obstacle = obstacle or before.problem
        elif before.fails:
            fault = "Its plate does not hold" if before.verdict == "pass" else "It does not pass"
            doubt = f"{fault}, and its note would say so."
    return Row(step, before, after, obstacle, doubt, idle, seen)
