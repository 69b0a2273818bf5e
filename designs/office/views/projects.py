"""Home, clients and projects."""

import re

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from designs.batches.models import Batch
from designs.models import Client, Connection, IssuedNote, Project
from designs.office import erasing, reverifying, saving
from designs.office.access import client_for, may_edit, project_for, projects_of
from designs.office.forms import ClientForm, EraseForm, ProjectForm, team_choice
from designs.office.listing import listing_of
from designs.office.sorting import by_mark
from designs.office.views.stock_page import stock_page
from designs.workbench.starters import STARTERS
from holdfast.accounts.access import require_role, teams_of
from holdfast.accounts.models import Role
from holdfast.pages import form_page, posted

_ISSUED = Exists(IssuedNote.objects.filter(revision__connection=OuterRef("id"), revision__number=OuterRef("number")))
_FLAGGED = Q(flag__isnull=False) | Q(failed_note__isnull=False)
_FLAGS_LISTED = 50


def _matching(words: list[str], *fields: str) -> Q:
    # SQLite's own case-blind match knows only ASCII.
    terms = (Q(*((f"{field}__iregex", re.escape(word)) for field in fields), _connector=Q.OR) for word in words)
    return Q(*terms)


def _to_look_at(connections: QuerySet[Connection]) -> dict[str, object]:
    """A flag is set when a connection is verified again, so that comes first."""
    unverified = reverifying.catch_up(connections, seconds=2)
    flagged = connections.filter(_FLAGGED).annotate(issued=_ISSUED)
    worst = flagged.order_by(F("utilisation").desc(nulls_first=True))[:_FLAGS_LISTED]
    listed = [row for row in saving.up_to_date(worst) if row.flag or row.failed_note]
    return {"flagged": listed, "more_flagged": flagged.count() - len(listed), "unverified": unverified}


def _flagged_count() -> Subquery:
    flagged = Connection.objects.filter(_FLAGGED, project=OuterRef("id"), archived=False)
    return Subquery(flagged.order_by().values("project").annotate(count=Count("id")).values("count"))


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect(reverse("workbench", query=request.GET))
    words = request.GET.get("q", "").replace("\0", "")[:200].split()[:10]
    clients, projects = Client.objects.filter(team__in=teams_of(request)), projects_of(request)
    connections = Connection.objects.filter(project__in=projects).select_related("project").order_by("-updated")
    if words:
        clients = clients.filter(_matching(words, "name", "contact"))
        projects = projects.filter(_matching(words, "name", "number", "client__name"))
        connections = connections.filter(_matching(words, "mark", "location", "remarks", "anchor", "project__name"))
    else:
        projects = projects.filter(archived=False)
        connections = connections.filter(archived=False, project__archived=False)
    context = {
        **({} if words else _to_look_at(connections)),
        "query": " ".join(words),
        "clients": clients,
        "projects": projects.annotate(flagged=_flagged_count()).order_by("archived", "name"),
        "connections": saving.up_to_date(connections.annotate(issued=_ISSUED)[: 50 if words else 10]),
        "may_edit": teams_of(request, Role.ENGINEER).exists(),
        "waiting": "design" in request.session,
    }
    return render(request, "designs/office/home.html", context)


def new_client(request: HttpRequest) -> HttpResponse:
    form = ClientForm(posted(request))
    form.fields["team"] = team_choice(request)
    if not form.is_valid():
        return form_page(request, form, "New client", "Create client", back=reverse("home"))
    form.instance.team = form.cleaned_data["team"]
    return redirect(form.save())


def client(request: HttpRequest, id: int) -> HttpResponse:
    found = client_for(request, id)
    role = require_role(request, found.team_id, Role.READER)
    context = {"client": found, "may_edit": role >= Role.ENGINEER, "is_owner": role == Role.OWNER}
    return render(request, "designs/office/client.html", context)


def edit_client(request: HttpRequest, id: int) -> HttpResponse:
    form = ClientForm(posted(request), instance=client_for(request, id, Role.ENGINEER))
    if not form.is_valid():
        return form_page(request, form, "Edit client", "Save", back=form.instance.get_absolute_url())
    return redirect(form.save())


def erase_client(request: HttpRequest, id: int) -> HttpResponse:
    found = client_for(request, id, Role.OWNER)
    form = EraseForm(posted(request), found)
    if form.is_valid():
        erasing.erase(found)
        messages.success(request, f"{found} is erased, with all its projects.")
        return redirect("home")
    projects = found.projects.annotate(
        connection_count=Count("connections", distinct=True), note_count=Count("connections__revisions__note")
    ).order_by("name")
    return render(request, "designs/office/erase.html", {"client": found, "projects": projects, "form": form})


def _project_form(request: HttpRequest, project: Project, title: str, submit: str) -> HttpResponse:
    form = ProjectForm(posted(request), instance=project)
    if project.id is None:
        del form.fields["archived"]
    intro = "The concrete and the use are what each new connection starts with."
    if not form.is_valid():
        back = project if project.id else project.client
        return form_page(request, form, title, submit, intro, back.get_absolute_url())
    return redirect(form.save())


def new_project(request: HttpRequest, id: int) -> HttpResponse:
    found = client_for(request, id, Role.ENGINEER)
    return _project_form(request, Project(client=found), f"New project for {found}", "Create project")


def edit_project(request: HttpRequest, id: int) -> HttpResponse:
    return _project_form(request, project_for(request, id, Role.ENGINEER), "Edit project", "Save")


def project(request: HttpRequest, id: int) -> HttpResponse:
    unfinished = Batch.objects.filter(project=OuterRef("id"), finished=False).exclude(author="").values("id")[:1]
    found = get_object_or_404(projects_of(request).annotate(unfinished=Subquery(unfinished)), id=id)
    connections = saving.up_to_date(found.connections.annotate(issued=_ISSUED))
    listing = listing_of([connection for connection in connections if not connection.archived], request.GET)
    context = {
        "project": found,
        "listing": listing,
        "connections": listing.rows,
        "archived": by_mark(connection for connection in connections if connection.archived),
        "starters": {code: starter for code, starter in STARTERS.items() if code != "blank"},
        "may_edit": may_edit(request, found.client),
        "waiting": "design" in request.session,
    }
    return render(request, "designs/office/project.html", context)


def one_anchor(request: HttpRequest, id: int) -> HttpResponseBase:
    return stock_page(request, project_for(request, id))
