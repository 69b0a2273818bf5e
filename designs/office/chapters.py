"""Each connection's pages in a project's PDF, with the result that those very pages give."""

import os
from collections import deque
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import asdict, dataclass, field, replace
from io import BytesIO
from itertools import islice

from django.template.loader import render_to_string
from pypdf import PageObject, PdfReader
from pypdf.errors import PyPdfError

from designs.findings import for_a_worker
from designs.models import Connection, IssuedNote, Project, StoredStudy, Verified
from designs.note import NoteHeader, examine, render_note, short_notes_pdf
from designs.pdf import html_to_pdf
from designs.plate_check import PlateStudy
from designs.services import Document
from holdfast import workers

from . import notes, outcomes
from .issued import Issued
from .survey import Survey, Surveyed

_AT_ONCE = 20  # short pages in one layout, which shares their fonts
SIDE_BY_SIDE = min(os.cpu_count() or 1, 2)
LAYOUT = workers.Lane(niceness=0, places=SIDE_BY_SIDE)  # the builder's own, which has yielded already

Notes = Mapping[int, tuple[IssuedNote, Verified]]  # by the revision's id


@dataclass
class Chapter:
    connection: Connection
    issued: Issued | None
    pages: list[PageObject] = field(default_factory=list)  # none where there is no result to print
    first_page: int = 0

    @property
    def fails(self) -> bool:
        """Today, or in its issued note."""
        return self.connection.fails or bool(self.issued and self.issued.then.fails)


def _chapter(surveyed: Surveyed, issued: Notes) -> Chapter:
    stated = issued.get(surveyed.revision.id)
    return Chapter(surveyed.connection, Issued(*stated, today=surveyed.connection) if stated else None)


def _header(project: Project, surveyed: Surveyed) -> NoteHeader:
    return notes.header_for(project, surveyed.revision, str(surveyed.revision.number), surveyed.revision.author)


def _pages(pdf: bytes) -> list[PageObject]:
    return list(PdfReader(BytesIO(pdf)).pages)


def _issued_pages(project: Project, surveyed: Surveyed, issued: Issued) -> list[PageObject]:
    """As it was issued, behind a page that says so if today's result is another."""
    try:
        pages = _pages(notes.pdf_of(surveyed.revision))
    except PyPdfError:  # an imported note is checked only against its checksum
        pages = []
    if pages and not issued.differs:
        return pages
    context = {"header": _header(project, surveyed), "issued": issued, "unreadable": not pages}
    return _pages(html_to_pdf(render_to_string("designs/note/project_slip.html", context))) + pages


def whole(project: Project, survey: Survey, issued: Notes) -> Iterator[Chapter]:
    for surveyed in survey:
        chapter, connection = _chapter(surveyed, issued), surveyed.connection
        if chapter.issued:
            chapter.pages = _issued_pages(project, surveyed, chapter.issued)
        elif surveyed.document:
            findings = examine(surveyed.document)
            if connection.study_key and isinstance(findings.study, PlateStudy):
                connection.studied_key = connection.study_key
                connection.last_study = asdict(outcomes.stored_study(findings.study))
            chapter.pages = _pages(render_note(surveyed.document, _header(project, surveyed), findings))
        yield chapter


def _short_header(project: Project, surveyed: Surveyed, issued: Issued | None) -> NoteHeader:
    header = _header(project, surveyed)
    if issued is None:
        return header
    if issued.differs:
        return replace(header, notice=f"The note that was issued says otherwise: {issued.then_in_words}.")
    return replace(header, author=issued.note.prepared_by, checked_by=issued.note.checked_by, issued=True)


def _short_pdf(sheets: list[tuple[Document, StoredStudy | None, NoteHeader]]) -> bytes:
    return short_notes_pdf((examine(document, study), header) for document, study, header in sheets)


def _with_short_pages(project: Project, batch: list[tuple[Surveyed, Chapter]]) -> list[Chapter]:
    sheets, printed = [], []
    for surveyed, chapter in batch:
        if surveyed.document:
            light = for_a_worker(surveyed.document)
            sheets.append((light, surveyed.connection.study, _short_header(project, surveyed, chapter.issued)))
            printed.append(chapter)
    for chapter, page in zip(printed, _pages(LAYOUT.run(_short_pdf, sheets)) if sheets else [], strict=True):
        chapter.pages = [page]
    return [chapter for _, chapter in batch]


def short(project: Project, survey: Survey, issued: Notes) -> Iterator[Chapter]:
    """Today's result on one page. Of the plate it gives what is stored, since each study takes seconds."""
    everything, under_way = iter(survey), deque[Future[list[Chapter]]]()
    with ThreadPoolExecutor(SIDE_BY_SIDE) as threads:
        while batch := [(surveyed, _chapter(surveyed, issued)) for surveyed in islice(everything, _AT_ONCE)]:
            under_way.append(threads.submit(_with_short_pages, project, batch))
            if len(under_way) > SIDE_BY_SIDE:
                yield from under_way.popleft().result()
        for job in under_way:
            yield from job.result()
