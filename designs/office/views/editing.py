"""A connection in the workbench, and the way from the open workbench into a project."""

import json
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from designs import catalogue, services
from designs.engine.results import CalculationError
from designs.models import Connection, Project
from designs.note import render_note
from designs.office import notes, saving
from designs.office.access import connection_for, may_edit, project_for
from designs.office.comparing import differences
from designs.office.forms import DetailsForm, ProjectChoice
from designs.pdf import PdfUnavailable
from designs.schema import DesignError
from designs.workbench.form import Inputs, inputs_from
from designs.workbench.page import as_shown, example_inputs, opened_inputs, render_workbench, sent_inputs
from holdfast.accounts.access import require_role, user_of
from holdfast.accounts.models import Role
from holdfast.downloads import download
from holdfast.pages import form_page, posted


def _defaults(project: Project) -> Inputs:
    concrete = {"class": project.concrete_class, "thickness": project.thickness}
    concrete |= {"cracked": project.cracked, "gamma_c": project.gamma_c}
    use = {"exposure": project.exposure, "system": project.system}
    return example_inputs() | inputs_from({"concrete": concrete, "use": use, "loads": []})


def new_connection(request: HttpRequest, id: int) -> HttpResponse:
    project = project_for(request, id, Role.ENGINEER)
    return _edit(request, project, None)


def connection(request: HttpRequest, id: int) -> HttpResponse:
    [found] = saving.up_to_date([connection_for(request, id)])
    return _edit(request, found.project, found)


def _edit(request: HttpRequest, project: Project, connection: Connection | None) -> HttpResponse:
    initial = saving.details_of(connection) | {"base": connection.number} if connection else {}
    details = DetailsForm(posted(request), initial=initial)

    def page(inputs: Inputs, alert: str = "", status: int = 200, **more: Any) -> HttpResponse:
        context = {"project": project, "connection": connection, "details": details, "unsaved": details.is_bound}
        context |= {"may_edit": may_edit(request, project.client), **more}
        return render_workbench(request, inputs, alert, "designs/office/connection.html", context, status)

    if connection and not details.is_bound and (tried := catalogue.current().anchors.get(request.GET.get("try", ""))):
        saved = inputs_from(connection.latest.design)
        if saved.get("finish") not in [finish.code for finish in tried.finishes]:
            saved.pop("finish", None)
        return page(saved | {"anchor": tried.code}, unsaved=saved["anchor"] != tried.code)
    if not details.is_bound:
        return page(inputs_from(connection.latest.design) if connection else _defaults(project))
    inputs, action, author = sent_inputs(request), request.POST.get("then"), user_of(request).name
    if action == "open":
        return page(*opened_inputs(request, inputs))
    if action != "draft":
        require_role(request, project.client.team_id, Role.ENGINEER)
    try:
        document = as_shown(inputs)
        if not details.is_valid():
            return page(inputs, "Nothing was saved. Mend the connection's details.")
        if action == "draft":
            same = connection and not differences(connection.latest, document.data, details.cleaned_data)
            revision = str(connection.number) if connection and same else "unsaved"
            pdf = render_note(document, notes.header_for(project, details.instance, revision, author))
            return download(pdf, details.instance.mark, "pdf", "-draft")
    except (DesignError, CalculationError):
        return page(inputs, "Nothing was saved, since the inputs give no result.")
    except PdfUnavailable as error:
        return page(inputs, str(error))

    if connection is None:
        connection = saving.create(project, document.data, details.cleaned_data, author)
    else:
        try:
            saving.save(connection, details.cleaned_data["base"] or 0, document.data, details.cleaned_data, author)
        except saving.Conflict:
            theirs = connection.latest
            conflict = differences(theirs, document.data, details.cleaned_data)
            details = DetailsForm(request.POST.dict() | {"base": theirs.number})
            return page(inputs, status=409, theirs=theirs, conflict=conflict)
    return redirect(connection)


@login_not_required
@csrf_exempt  # it only puts the visitor's own design aside, in their session
@require_POST
def keep(request: HttpRequest) -> HttpResponse:
    """The session carries the design through signing in, and through making a first project."""
    if not (settings.ANONYMOUS_WORKBENCH or request.user.is_authenticated):
        return redirect("sign-in")
    inputs = sent_inputs(request)
    try:
        request.session["design"] = as_shown(inputs).data
    except (DesignError, CalculationError):
        return render_workbench(request, inputs, "Only a design that gives a result can be saved.")
    return redirect("design-place")


def place(request: HttpRequest) -> HttpResponse:
    if "discard" in request.POST:
        request.session.pop("design", None)
    if "design" not in request.session and "design" not in request.POST:
        return redirect("home")
    projects = ProjectChoice(request)
    if not projects.queryset:
        messages.info(request, "Your design is kept. Create a client and a project to save it in.")
        return redirect("home")
    waiting = request.session.get("design", {})
    initial = {"mark": waiting.get("labels", {}).get("connection"), "design": json.dumps(waiting)}
    form = DetailsForm(posted(request), initial=initial)
    # The form carries its own copy, since another tab may put a different design aside.
    form.fields = {"project": projects, **form.fields, "design": forms.CharField(widget=forms.HiddenInput)}
    if form.is_valid():
        try:
            design = services.read_design(services.parse_json(form.cleaned_data["design"].encode())).data
        except DesignError as error:
            form.add_error(None, str(error))
        else:
            if design == waiting:
                del request.session["design"]
            design = {key: value for key, value in design.items() if key != "labels"}
            return redirect(
                saving.create(form.cleaned_data["project"], design, form.cleaned_data, user_of(request).name)
            )
    return form_page(request, form, "Save to a project", "Save")
