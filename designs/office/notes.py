"""Draft and issued notes of saved connections."""

from dataclasses import asdict, replace
from typing import Any

from django.db import transaction

from designs import plate_check, services
from designs.models import Connection, Details, IssuedNote, Project, Revision
from designs.note import Findings, NoteHeader, examine, render_note
from designs.plate_check import PlateStudy
from designs.schema import DesignError, Problem
from designs.templatetags.figures import percent
from holdfast import __version__

from . import outcomes, plates
from .reverifying import wake_upkeep
from .saving import Conflict


class Changed(Conflict):
    def __str__(self) -> str:
        return "Nothing was issued: the result has changed since it was shown to you. Look at it again first."


def project_header(project: Project) -> NoteHeader:
    team = project.client.team
    return NoteHeader(
        project=str(project),
        client=project.client.name,
        team=team.name,
        letterhead=team.letterhead,
        logo=bytes(team.logo),
    )


def header_for(project: Project, details: Details, revision: str, author: str) -> NoteHeader:
    return replace(
        project_header(project),
        connection=details.mark,
        location=details.location,
        remarks=details.remarks,
        revision=revision,
        author=author,
    )


def is_issued(revision: Revision) -> bool:
    return IssuedNote.objects.filter(revision=revision).exists()


def pdf_of(revision: Revision) -> bytes:
    """The issued note, or else a draft."""
    if pdf := IssuedNote.objects.filter(revision=revision).values_list("pdf", flat=True).first():
        return bytes(pdf)
    header = header_for(revision.connection.project, revision, str(revision.number), revision.author)
    return render_note(services.read_design(revision.design), header)


def state_of(connection: Connection) -> str:
    """Stands for the result that a page shows, so that its form acts on that result or not at all."""
    study = connection.study
    shown = connection.anchor, connection.depth, connection.verdict, percent(connection.utilisation)
    limits = [limit["message"] for limit in connection.limits or ()]
    # A plate that was not yet studied may turn out to hold, but nothing else.
    plate = study.headline if study and study.limits_a_pass and study.verdict != "pending" else ""
    return outcomes.digest(connection.identity, connection.number, shown, limits, plate)


def issue(revision: Revision, prepared_by: str, checked_by: str, seen: str = "") -> IssuedNote:
    """With `seen`, from `state_of`, only if the note gives that result."""
    outcome, document, _ = outcomes.unverified(revision.design)
    if document is None:
        raise DesignError([Problem("", outcome["problem"])])
    if document.chosen.depths and "depth" not in revision.design:
        raise DesignError([Problem("", "This revision does not hold the depth that was found. Open it and save it.")])
    findings, connection = examine(document), revision.connection
    outcome = outcomes.with_result(outcome, document, findings.result).outcome
    as_issued = Connection(identity=connection.identity, number=revision.number, **outcome)
    if (key := outcome["study_key"]) and isinstance(findings.study, PlateStudy):
        study = outcomes.stored_study(findings.study)
        plates.keep(connection, key, study)
        as_issued.studied_key, as_issued.last_study = key, asdict(study)
    if seen and seen != state_of(as_issued):
        raise Changed

    header = header_for(connection.project, revision, str(revision.number), prepared_by)
    # The slow part comes before the transaction, so that nobody waits for it.
    pdf = render_note(document, replace(header, checked_by=checked_by, issued=True), findings)
    note = IssuedNote(
        revision=revision,
        prepared_by=prepared_by,
        checked_by=checked_by,
        version=__version__,
        catalogue_revision=document.revision,
        anchor=asdict(document.chosen),
        result=_shown_result(findings),
        pdf=pdf,
    )
    with transaction.atomic():
        latest = Connection.objects.filter(id=connection.id, identity=connection.identity, number=revision.number)
        if not latest.update(failed_note=None) or is_issued(revision):
            raise Conflict
        note.save()
        if outcomes.current_basis() != outcome["basis"]:  # the catalogue has changed during the slow part
            latest.update(basis="")
            wake_upkeep()
    return note


def _shown_result(findings: Findings) -> dict[str, Any]:
    """The public result, with only the load cases that the note lists."""
    result, document = findings.result, findings.document
    listed = list(findings.listed_cases) if result.cases else []
    shown = services.result_json(replace(result, cases=[result.cases[index] for index in listed]), document)
    for index, case in zip(listed, shown.get("loads", ()), strict=True):
        case["number"] = index + 1
    if isinstance(study := findings.study, PlateStudy) and plate_check.is_slow(document):
        shown["plate"] = plate_check.study_json(study) | {"state": study.state, "headline": study.headline}
    return shown | {"load_cases": len(document.design.loads)}
