"""Notes, a project's PDF and schedule, and its export and import."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from designs.engine.results import CalculationError
from designs.models import Connection, ProjectPdf
from designs.office import binding, notes, plates, project_pdf, saving, schedule, transfer
from designs.office.access import connection_for, project_for
from designs.office.forms import ImportForm, IssueForm
from designs.office.issued import issued_notes
from designs.pdf import PdfUnavailable
from designs.schema import DesignError
from holdfast import workers
from holdfast.accounts.models import Role
from holdfast.downloads import download
from holdfast.pages import form_page, posted
from holdfast.tables import as_csv

_NO_NOTE = (DesignError, CalculationError, PdfUnavailable)


def note(request: HttpRequest, id: int, number: int) -> HttpResponse:
    [connection] = saving.up_to_date([connection_for(request, id)])
    revision = get_object_or_404(connection.revisions, number=number)
    try:
        pdf = notes.pdf_of(revision)
    except _NO_NOTE as error:
        messages.error(request, f"There is no note. {error}")
        return redirect("connection-history", id)
    issued = issued_notes(connection, [revision]).get(number)
    state = "-no-longer-passes" * issued.no_longer_passes if issued else "-draft"
    return download(pdf, revision.mark, "pdf", f"-rev{number}{state}")


def _as_it_stands(request: HttpRequest, id: int) -> Connection:
    """With its plate studied, so that the form shows all that the note will say."""
    saving.up_to_date([connection_for(request, id, Role.ENGINEER)])
    plates.study_for_a_while(Connection.objects.filter(id=id))
    return saving.up_to_date([connection_for(request, id, Role.ENGINEER)])[0]


def issue(request: HttpRequest, id: int, number: int) -> HttpResponse:
    connection = _as_it_stands(request, id)
    revision = get_object_or_404(connection.revisions, number=number)
    form = IssueForm(posted(request), initial={"prepared_by": revision.author})
    try:
        if number != connection.number or notes.is_issued(revision):
            raise saving.Conflict
        if form.is_valid():
            # A form of release 1.1 does not say what it showed, but then a flag tells of any change.
            if not (seen := request.POST.get("seen", "")) and connection.flag:
                raise notes.Changed
            notes.issue(revision, **form.cleaned_data, seen=seen or notes.state_of(connection))
            messages.success(request, f"Revision {number} is issued.")
            return redirect("connection-history", id)
    except notes.Changed as error:
        form.add_error(None, str(error))
        connection = _as_it_stands(request, id)
    except saving.Conflict:
        messages.error(request, f"Revision {number} is already issued, or a later one has been saved.")
        return redirect("connection-history", id)
    except _NO_NOTE as error:
        form.add_error(None, str(error))
    context = {"connection": connection, "revision": revision, "form": form, "seen": notes.state_of(connection)}
    return render(request, "designs/office/issue.html", context)


@require_POST
def start_pdf(request: HttpRequest, id: int) -> HttpResponse:
    return redirect(project_pdf.start(project_for(request, id), short="short" in request.POST))


def pdf_job(request: HttpRequest, id: int) -> HttpResponse:
    job = get_object_or_404(ProjectPdf, id=id)
    project = project_for(request, job.project_id)
    outdated = bool(job.pdf) and job.state != project_pdf.state_of(project)
    if job.pdf and "download" in request.GET:
        try:
            pdf = workers.BULK.run(binding.stamped_outdated, bytes(job.pdf)) if outdated else bytes(job.pdf)
            return download(pdf, str(project), "pdf", "-short" * job.short + "-outdated" * outdated)
        except (workers.Busy, PdfUnavailable) as error:
            messages.error(request, str(error))
    if not (job.pdf or job.error) and timezone.now() - job.updated > project_pdf.SILENCE:
        job.error = project_pdf.STOPPED
    return render(request, "designs/office/pdf_job.html", {"job": job, "project": project, "outdated": outdated})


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
    return form_page(request, form, "Import a project", "Import", back=reverse("home"))
