"""Notes, a project's PDF and schedule, and its export and import."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from designs.engine.results import CalculationError
from designs.models import ProjectPdf
from designs.office import notes, project_pdf, saving, schedule, transfer
from designs.office.access import connection_for, project_for
from designs.office.forms import ImportForm, IssueForm
from designs.pdf import PdfUnavailable
from designs.schema import DesignError
from designs.templatetags.figures import VERDICT_TITLES, percent
from holdfast.accounts.models import Role
from holdfast.downloads import download
from holdfast.pages import form_page, posted
from holdfast.tables import as_csv

_NO_NOTE = (DesignError, CalculationError, PdfUnavailable)


def note(request: HttpRequest, id: int, number: int) -> HttpResponse:
    revision = get_object_or_404(connection_for(request, id).revisions, number=number)
    try:
        pdf = notes.pdf_of(revision)
    except _NO_NOTE as error:
        messages.error(request, f"There is no note. {error}")
        return redirect("connection-history", id)
    return download(pdf, revision.mark, "pdf", f"-rev{number}{'' if hasattr(revision, 'note') else '-draft'}")


def issue(request: HttpRequest, id: int, number: int) -> HttpResponse:
    [connection] = saving.up_to_date([connection_for(request, id, Role.ENGINEER)])
    revision = get_object_or_404(connection.revisions, number=number)
    form = IssueForm(posted(request), initial={"prepared_by": revision.author})
    try:
        if number != connection.number or hasattr(revision, "note"):
            raise saving.Conflict
        if form.is_valid():
            notes.issue(revision, **form.cleaned_data)
            messages.success(request, f"Revision {number} is issued.")
            return redirect("connection-history", id)
    except saving.Conflict:
        messages.error(request, f"Revision {number} is already issued, or a later one has been saved.")
        return redirect("connection-history", id)
    except _NO_NOTE as error:
        form.add_error(None, str(error))
    outcome = f"{VERDICT_TITLES.get(connection.verdict, 'No result')} {percent(connection.utilisation)}".strip()
    intro = f"{outcome}, with {connection.anchor}. An issued note can never be changed or deleted."
    return form_page(request, form, f"Issue {revision}", "Issue note", intro)


@require_POST
def start_pdf(request: HttpRequest, id: int) -> HttpResponse:
    return redirect(project_pdf.start(project_for(request, id)))


def pdf_job(request: HttpRequest, id: int) -> HttpResponse:
    job = get_object_or_404(ProjectPdf, id=id)
    project = project_for(request, job.project_id)
    if job.pdf and "download" in request.GET:
        return download(bytes(job.pdf), str(project), "pdf")
    if not (job.pdf or job.error) and timezone.now() - job.updated > project_pdf.SILENCE:
        job.error = "The work stopped before it was done."
    return render(request, "designs/office/pdf_job.html", {"job": job, "project": project})


def anchor_schedule(request: HttpRequest, id: int, extension: str) -> HttpResponse:
    project = project_for(request, id)
    if not (writer := {"csv": as_csv, "xlsx": schedule.as_xlsx}.get(extension)):
        raise Http404
    return download(writer(schedule.rows_of(project)), str(project), extension, "-anchors")


def export(request: HttpRequest, id: int) -> HttpResponse:
    project = project_for(request, id)
    content = transfer.export_project(project)
    if len(content) > settings.MAX_PROJECT_SIZE:
        messages.error(
            request, "This project is too large to be imported again. Move some connections, or use a backup."
        )
        return redirect(project)
    return download(content, str(project), "json", ".holdfast")


def import_(request: HttpRequest) -> HttpResponse:
    form = ImportForm(request)
    if form.is_valid():
        raw = form.cleaned_data["file"].read(settings.MAX_PROJECT_SIZE + 1)
        try:
            return redirect(transfer.import_project(raw, form.cleaned_data["team"]))
        except transfer.BadExport as error:
            form.add_error("file", f"Nothing was imported: {error}")
    return form_page(request, form, "Import a project", "Import")
