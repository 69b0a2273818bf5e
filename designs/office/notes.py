"""Draft and issued notes of saved connections."""

from dataclasses import asdict, replace

from django.db import transaction

from designs import services
from designs.models import Connection, Details, IssuedNote, Project, Revision
from designs.note import NoteHeader, render_note
from holdfast import __version__

from .saving import Conflict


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
    named = {"connection": details.mark, "location": details.location, "remarks": details.remarks}
    return replace(project_header(project), revision=revision, author=author, **named)  # type: ignore[arg-type]


def pdf_of(revision: Revision) -> bytes:
    """The issued note, or else a draft."""
    if note := IssuedNote.objects.filter(revision=revision).first():
        return bytes(note.pdf)
    header = header_for(revision.connection.project, revision, str(revision.number), revision.author)
    return render_note(services.read_design(revision.design), header)


def issue(revision: Revision, prepared_by: str, checked_by: str) -> IssuedNote:
    document = services.read_design(revision.design)
    header = header_for(revision.connection.project, revision, str(revision.number), prepared_by)
    # The slow part comes before the transaction, so that nobody waits for it.
    pdf = render_note(document, replace(header, checked_by=checked_by, issued=True))
    result = services.result_json(services.verify(document), document)
    with transaction.atomic():
        latest = (
            Connection.objects.select_for_update().filter(id=revision.connection_id, number=revision.number).first()
        )
        if not latest or IssuedNote.objects.filter(revision=revision).exists():
            raise Conflict
        return IssuedNote.objects.create(
            revision=revision,
            prepared_by=prepared_by,
            checked_by=checked_by,
            version=__version__,
            catalogue_revision=document.revision,
            anchor=asdict(document.chosen),
            result=result,
            pdf=pdf,
        )
