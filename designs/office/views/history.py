"""A connection's revisions, and what can be done with it as a whole."""

from collections.abc import Callable
from functools import wraps

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from designs.models import Connection
from designs.office import notes, saving
from designs.office.access import connection_for, may_edit
from designs.office.comparing import differences
from designs.office.forms import ProjectChoice
from designs.office.issued import issued_notes
from holdfast.accounts.access import user_of
from holdfast.accounts.models import Role
from holdfast.pages import form_page, posted

_Action = Callable[..., HttpResponse]


def history(request: HttpRequest, id: int) -> HttpResponse:
    [connection] = saving.up_to_date([connection_for(request, id)])
    revisions = list(connection.revisions.filter(number__lte=connection.number).defer("design"))
    issued = issued_notes(connection, revisions)
    by_number = {str(revision.number): revision for revision in revisions}
    new = by_number.get(request.GET.get("new", ""), revisions[0])
    old = by_number.get(request.GET.get("old", ""), by_number[str(max(1, new.number - 1))])
    context = {
        "connection": connection,
        "seen": notes.state_of(connection),
        "revisions": revisions,
        "rows": [(revision, issued.get(revision.number)) for revision in revisions],
        "old": old,
        "new": new,
        "differences": differences(old, new.design, saving.details_of(new)),
        "may_edit": may_edit(request, connection.project.client),
    }
    return render(request, "designs/office/history.html", context)


def _from_its_own_page(action: _Action) -> _Action:
    """A page that was opened before a backup was restored must not act on another connection."""

    @wraps(action)
    def checked(request: HttpRequest, id: int, *args: int, **kwargs: int) -> HttpResponse:
        try:
            saving.check_identity(connection_for(request, id, Role.ENGINEER), request.POST.get("identity"))
        except saving.Replaced as error:
            messages.error(request, f"Nothing was changed. {error}")
            return redirect("home")
        return action(request, id, *args, **kwargs)

    return checked


@require_POST
@_from_its_own_page
def restore(request: HttpRequest, id: int, number: int) -> HttpResponse:
    connection = connection_for(request, id, Role.ENGINEER)
    old = get_object_or_404(connection.revisions, number=number)
    try:
        saving.save(connection, connection.number, old.design, saving.details_of(old), user_of(request).name)
        messages.success(request, f"Revision {number} is restored, as revision {connection.number}.")
    except saving.Conflict:
        messages.error(request, "Someone saved at the same moment. Look at their revision first.")
    return redirect("connection-history", id)


@require_POST
@_from_its_own_page
def duplicate(request: HttpRequest, id: int) -> HttpResponse:
    original = connection_for(request, id, Role.ENGINEER)
    details = saving.details_of(original) | {"mark": f"{original.mark[:95]} copy"}
    return redirect(saving.create(original.project, original.latest.design, details, user_of(request).name))


@require_POST
@_from_its_own_page
def archive(request: HttpRequest, id: int) -> HttpResponse:
    connection = connection_for(request, id, Role.ENGINEER)
    Connection.objects.filter(id=id).update(archived="restore" not in request.POST)
    return redirect(connection.project)


@require_POST
@_from_its_own_page
def acknowledge(request: HttpRequest, id: int) -> HttpResponse:
    [connection] = saving.up_to_date([connection_for(request, id, Role.ENGINEER)])
    if request.POST.get("seen") not in (None, notes.state_of(connection)):
        messages.warning(request, "Its result has changed again since you opened the page.")
        return redirect("connection-history", id)
    Connection.objects.filter(id=id, basis=connection.basis).update(flag=None)
    return redirect(connection.project)


@_from_its_own_page
def move(request: HttpRequest, id: int) -> HttpResponse:
    connection = connection_for(request, id, Role.ENGINEER)
    form = forms.Form(posted(request), initial={"project": connection.project, "identity": connection.identity})
    form.fields["identity"] = forms.CharField(widget=forms.HiddenInput, required=False)
    form.fields["project"] = ProjectChoice(request, connection.project.client.team_id)
    if not form.is_valid():
        intro = "Its history goes with it. Notes already issued keep the project's old name."
        return form_page(
            request, form, f"Move {connection}", "Move", intro, back=reverse("connection-history", args=[id])
        )
    Connection.objects.filter(id=id).update(project=form.cleaned_data["project"])
    return redirect(form.cleaned_data["project"])
