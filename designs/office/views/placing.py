"""The way from the open workbench into a project."""

import json

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from designs import services
from designs.engine.results import CalculationError
from designs.office import saving
from designs.office.forms import DetailsForm, ProjectChoice
from designs.schema import DesignError
from designs.workbench.page import as_kept, render_workbench, sent_inputs
from holdfast.accounts.access import user_of
from holdfast.pages import form_page, posted


@login_not_required
@csrf_exempt  # it only puts the visitor's own design aside, in their session
@require_POST
def keep(request: HttpRequest) -> HttpResponse:
    """The session carries the design through signing in, and through making a first project."""
    if not (settings.ANONYMOUS_WORKBENCH or request.user.is_authenticated):
        return redirect("sign-in")
    inputs = sent_inputs(request)
    try:
        request.session["design"] = as_kept(inputs).data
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
            sent = services.parse_json(form.cleaned_data["design"].encode())
            design = services.read_design(sent, need_anchor=False).data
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
