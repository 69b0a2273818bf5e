"""Carries a confirmed batch out. Each connection has a transaction of its own, so that colleagues save between."""

from collections.abc import Collection, Container, Mapping
from time import monotonic, sleep

from django.db import transaction

from designs.engine.results import CalculationError
from designs.models import Connection, IssuedNote
from designs.office import notes, saving
from designs.pdf import PdfUnavailable
from designs.schema import DesignError
from holdfast.database import exclusively

from .models import Batch, Kind, Step
from .preparing import SLICE, left_to_prepare
from .preview import NODE_TAKEN, marks_of_nodes, overtaken, rows_of

_BREATH = 0.004  # seconds; SQLite has no queue, so those who wait get the lock only by finding it free


class Outdated(Exception):
    """The preview that the user confirmed is no longer true."""


class _Refused(Exception):
    pass


def confirm(batch: Batch, tickets: Collection[str], author: str, signatures: Mapping[str, str]) -> None:
    if left_to_prepare(batch):
        raise Outdated
    rows = [row for row in rows_of(batch) if row.is_possible and row.ticket in tickets]
    if len(rows) < len(tickets):
        raise Outdated
    for row in rows:
        row.step.state, row.step.seen = Step.State.CHOSEN, row.seen
    with transaction.atomic():
        # A double click confirms once.
        if Batch.objects.filter(id=batch.id, author="").update(author=author, signatures=signatures):
            batch.steps.filter(id__in=[row.step.id for row in rows]).update(state=Step.State.CHOSEN)
            if batch.kind == Kind.ISSUE:
                Step.objects.bulk_update([row.step for row in rows], ["seen"], batch_size=100)
    batch.refresh_from_db()


def run_some(batch: Batch) -> None:
    deadline, chosen = monotonic() + SLICE, batch.steps.filter(state=Step.State.CHOSEN)
    taken = marks_of_nodes(batch) if chosen.filter(connection=None).exists() else set()
    for id in chosen.values_list("id", flat=True):
        mine = chosen.filter(id=id)  # empty once another tab has done it, or has stopped the batch
        if step := mine.select_related("connection").defer("draft").first():
            try:
                _run(batch, step, taken)
            except _Refused as cause:
                mine.update(state=Step.State.REFUSED, obstacle=str(cause))
        if monotonic() > deadline:
            break
        sleep(_BREATH)
    if not chosen.exists():
        finish(batch)


@transaction.atomic
def finish(batch: Batch) -> None:
    """Also stops a batch. What was done stays, and so does the list of what was not."""
    batch.steps.filter(state=Step.State.CHOSEN).update(state=Step.State.REFUSED, obstacle="The work was stopped.")
    batch.steps.update(draft=None, design=None)
    Batch.objects.filter(id=batch.id).update(finished=True)
    batch.finished = True


def _run(batch: Batch, step: Step, taken: Container[str]) -> None:
    if cause := overtaken(batch, step, taken):
        raise _Refused(cause)
    mine = Step.objects.filter(id=step.id, state=Step.State.CHOSEN)
    if step.connection and batch.kind == Kind.ISSUE:
        _issue(batch, step, step.connection)
        mine.update(state=Step.State.DONE)
    elif batch.saves_revisions:
        if step.basis != saving.current_basis():
            raise _Refused("The catalogue or the program has changed since the preview.")
        with exclusively(f"project {batch.project_id}"):
            if mine.update(state=Step.State.DONE):
                _save(batch, step)
    else:
        with transaction.atomic():
            if mine.update(state=Step.State.DONE):
                Connection.objects.filter(steps=step).update(archived=batch.kind == Kind.ARCHIVE)


def _save(batch: Batch, step: Step) -> None:
    assert step.design and step.outcome
    if step.connection is None:
        if batch.project.connections.filter(mark=step.mark, archived=False, updated__gte=batch.created).exists():
            raise _Refused(NODE_TAKEN)
        saving.create(batch.project, step.design, {"mark": step.mark}, batch.author, step.outcome)
        return
    try:
        saving.save(step.connection, step.base, step.design, {}, batch.author, step.outcome)
    except saving.Conflict:
        raise _Refused("Another revision has been saved meanwhile.") from None


def _issue(batch: Batch, step: Step, connection: Connection) -> None:
    revision = connection.latest
    try:
        notes.issue(revision, seen=step.seen, **batch.signatures)
    except saving.Conflict:
        if not IssuedNote.objects.filter(revision=revision).exists():
            raise _Refused("Its result has changed since the preview.") from None
    except (DesignError, CalculationError, PdfUnavailable) as error:
        raise _Refused(str(error)) from None
