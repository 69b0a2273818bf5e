"""One PDF for a whole project, built by a process of its own so that it blocks nobody."""

import os
import subprocess
import sys
from datetime import timedelta
from io import BytesIO
from pathlib import Path
from threading import Thread
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone
from pypdf import PdfReader, PdfWriter

from designs import catalogue
from designs.engine.results import CalculationError
from designs.models import IssuedNote, Project, ProjectPdf
from designs.pdf import PdfUnavailable, html_to_pdf
from designs.schema import DesignError
from holdfast import __version__

from . import notes, saving

SILENCE = timedelta(minutes=3)  # a job that reports nothing for this long has died
_ABOVE_PACKAGES = Path(__file__).parents[2]  # so that `-m` finds this very copy


def start(project: Project) -> ProjectPdf:
    now = timezone.now()
    ProjectPdf.objects.filter(updated__lt=now - timedelta(days=1)).delete()
    if running := project.pdfs.filter(pdf=None, error="", updated__gt=now - SILENCE).first():
        return running
    job = project.pdfs.create()
    launch(job)
    return job


def launch(job: ProjectPdf) -> None:
    command = [sys.executable, "-m", "holdfast", "build_project_pdf", str(job.id)]
    process = subprocess.Popen(command, cwd=_ABOVE_PACKAGES, env=os.environ | {"HOLDFAST_DATA": str(settings.DATA_DIR)})
    Thread(target=process.wait, daemon=True).start()


def build(job: ProjectPdf) -> None:
    connections = saving.up_to_date(job.project.connections.filter(archived=False))
    job.total = len(connections) + 1
    entries = []
    subject = "The cover"
    try:
        for connection in connections:
            job.save()
            subject, revision = connection.mark, connection.latest
            note = IssuedNote.objects.filter(revision=revision).defer("pdf").first()
            entries.append({"connection": connection, "note": note, "pdf": PdfReader(BytesIO(notes.pdf_of(revision)))})
            job.done += 1
        job.pdf = _bound(job.project, entries)
    except (DesignError, CalculationError, PdfUnavailable) as error:
        job.error = f"{subject}: {error}"
    job.save()


def _bound(project: Project, entries: list[dict[str, Any]]) -> bytes:
    context = {
        "header": notes.project_header(project),
        "entries": entries,
        "failing": sum(entry["connection"].verdict != "pass" for entry in entries),
        "drafts": sum(entry["note"] is None for entry in entries),
        "date": timezone.localdate().isoformat(),
        "version": __version__,
        "revision": catalogue.current().revision,
    }
    # The contents' page numbers depend on the length of the contents.
    length = 2
    while True:
        page = length + 1
        for entry in entries:
            entry["page"], page = page, page + len(entry["pdf"].pages)
        front = PdfReader(BytesIO(html_to_pdf(render_to_string("designs/note/project.html", context))))
        if len(front.pages) == length:
            break
        length = len(front.pages)

    book = PdfWriter()
    book.append(front)
    for entry in entries:
        book.append(entry["pdf"], outline_item=entry["connection"].mark)
    book.add_metadata({"/Title": str(project)})
    book.write(stream := BytesIO())
    return stream.getvalue()
