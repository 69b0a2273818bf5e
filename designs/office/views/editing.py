"""A project's connection in the workbench."""

from functools import partial
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from designs import catalogue
from designs.engine.anchor import Anchor
from designs.engine.results import CalculationError
from designs.models import Connection, Project
from designs.note import render_note
from designs.office import notes, saving
from designs.office.access import connection_for, may_edit, project_for
from designs.office.comparing import differences
from designs.office.forms import DetailsForm
from designs.pdf import PdfUnavailable
from designs.schema import DesignError
from designs.workbench.form import Inputs, inputs_from
from designs.workbench.page import as_kept, opened_inputs, render_workbench, sent_inputs
from designs.workbench.starters import starter_inputs
from holdfast.accounts.access import require_role, user_of
from holdfast.accounts.models import Role
from holdfast.downloads import download

from .placing import keep as keep
from .placing import place as place


def new_connection(request: HttpRequest, id: int) -> HttpResponse:
    project = project_for(request, id, Role.ENGINEER)
    if request.method == "POST":
        return _act(request, project, None)
    return _page(request, project, None, DetailsForm(), starter_inputs(request.GET.get("start", ""), project))


def connection(request: HttpRequest, id: int) -> HttpResponse:
    try:
        found = connection_for(request, id)
        saving.check_identity(found, request.POST.get("identity"))
    except saving.Replaced as error:
        return _orphaned(request, str(error), status=409)
    except Http404:
        if "identity" not in request.POST:
            raise
        return _orphaned(request, "This connection is no longer here, perhaps because a backup was restored.", 404)
    saving.up_to_date([found])
    if request.method == "POST":
        return _act(request, found.project, found)
    details = DetailsForm(initial=saving.details_of(found) | {"base": found.number})
    saved = inputs_from(found.latest.design)
    tried = catalogue.current().anchors.get(request.GET.get("try", ""))
    inputs = _trying(saved, tried) if tried else saved
    # If a colleague has saved since, Undo would put an older design in place of theirs, and Save find no conflict.
    ticket = request.GET.get("history", "") if request.GET.get("saved") == str(found.number) else ""
    return _page(request, found.project, found, details, inputs, unsaved=inputs != saved, continues=ticket)


def _trying(saved: Inputs, anchor: Anchor) -> Inputs:
    """The saved inputs with another anchor, whose depth is searched anew."""
    if saved.get("anchor") == anchor.code:
        return saved
    dropped = {"depth"} if saved.get("finish") in [finish.code for finish in anchor.finishes] else {"depth", "finish"}
    return {name: text for name, text in saved.items() if name not in dropped} | {"anchor": anchor.code}


def _orphaned(request: HttpRequest, cause: str, status: int) -> HttpResponse:
    """A tab that has lost its connection becomes an open workbench, from which it can be saved anew."""
    inputs = {**sent_inputs(request), "labels.connection": request.POST.get("mark", "")}
    alert = f"Nothing was saved. {cause} Your inputs are still here: keep them with “Save to project…”."
    return render_workbench(request, inputs, alert, status=status)


def _page(
    request: HttpRequest,
    project: Project,
    connection: Connection | None,
    details: DetailsForm,
    inputs: Inputs,
    alert: str = "",
    status: int = 200,
    **more: Any,
) -> HttpResponse:
    context = {"project": project, "connection": connection, "details": details, "unsaved": details.is_bound}
    context |= {"may_edit": may_edit(request, project.client), **more}
    return render_workbench(request, inputs, alert, "designs/office/connection.html", context, status)


def _act(request: HttpRequest, project: Project, connection: Connection | None) -> HttpResponse:
    """`then` names the button: open, draft, issue, save-and-issue, or none for Save."""
    details = DetailsForm(request.POST)
    page = partial(_page, request, project, connection, details)
    inputs, action, author = sent_inputs(request), request.POST.get("then"), user_of(request).name
    if action == "open":
        return page(*opened_inputs(request, inputs))
    if action != "draft":
        require_role(request, project.client.team_id, Role.ENGINEER)
    try:
        document = as_kept(inputs)
        if not details.is_valid():
            return page(inputs, "Nothing was saved. Mend the connection's details.")
        if action in ("draft", "issue"):
            same = connection and not differences(connection.latest, document.data, details.cleaned_data)
            if action == "issue":
                return _to_issue(connection) if connection and same else page(inputs, issue_asked=True)
            if document.design.is_unloaded:
                return page(inputs, "There is no note until the connection has loads.")
            revision = str(connection.number) if connection and same else "unsaved"
            pdf = render_note(document, notes.header_for(project, details.instance, revision, author))
            return download(pdf, details.instance.mark, "pdf", "-draft")
    except (DesignError, CalculationError):
        return page(inputs, "Nothing was saved, since the inputs give no result.")
    except PdfUnavailable as error:
        return page(inputs, str(error))

    if connection is None:
        return _to_saved(request, saving.create(project, document.data, details.cleaned_data, author))
    try:
        saving.save(connection, details.cleaned_data["base"] or 0, document.data, details.cleaned_data, author)
    except saving.Conflict:
        theirs = connection.latest
        conflict = differences(theirs, document.data, details.cleaned_data)
        rebased = DetailsForm(request.POST.dict() | {"base": theirs.number})
        return _page(request, project, connection, rebased, inputs, status=409, theirs=theirs, conflict=conflict)
    return _to_issue(connection) if action == "save-and-issue" else _to_saved(request, connection)


def _to_saved(request: HttpRequest, connection: Connection) -> HttpResponse:
    """With the ticket by which that page takes over the undo history: see static/js/handover.js."""
    if not (ticket := request.POST.get("history", "")[:100]):
        return redirect(connection)
    return redirect(f"{connection.get_absolute_url()}?{urlencode({'history': ticket, 'saved': connection.number})}")


def _to_issue(connection: Connection) -> HttpResponse:
    return redirect("revision-issue", connection.id, connection.number)
