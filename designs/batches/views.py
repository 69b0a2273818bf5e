"""Choosing connections, and a batch's page: progress, preview, progress again, and what came of it."""

from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST

from designs import catalogue
from designs.office.access import project_for
from designs.office.forms import IssueForm
from designs.office.sorting import by_mark
from holdfast import workers
from holdfast.accounts.access import require_role, user_of
from holdfast.accounts.models import Role
from holdfast.pages import go_to

from . import preparing, running
from .forms import ChangeForm
from .models import Batch, Kind, Step
from .nodes import listed
from .preview import rows_of

_DONE = {
    Kind.LOADS: "The loads of {count} connection{s} are saved.",
    Kind.CHANGE: "Saved a new revision of {count} connection{s}.",
    Kind.ISSUE: "Issued {count} note{s}.",
    Kind.ARCHIVE: "Archived {count} connection{s}.",
    Kind.UNARCHIVE: "Brought {count} connection{s} back.",
}


@require_POST
def selection(request: HttpRequest, id: int) -> HttpResponse:
    """What the project's page sends: ticked connections, and what to do with them."""
    project = project_for(request, id, Role.ENGINEER)
    ticked, action = set(request.POST.getlist("connection")), request.POST.get("action")
    chosen = by_mark(row for row in project.connections.all() if str(row.id) in ticked)
    if not chosen or action not in (Kind.CHANGE, Kind.ISSUE, Kind.ARCHIVE, Kind.UNARCHIVE):
        messages.error(request, "Tick the connections first.")
        return redirect(project)
    if action != Kind.CHANGE:
        return redirect(preparing.begin(project, Kind(action), map(preparing.step_for, chosen)))
    form = ChangeForm(request.POST if "preview" in request.POST else None, project)
    if form.is_valid():
        changes = form.changes()
        steps = [preparing.step_for(connection, changes) for connection in chosen]
        return redirect(preparing.begin(project, Kind.CHANGE, steps, form.in_words()))
    context = {"project": project, "chosen": chosen, "marks": listed([row.mark for row in chosen]), "form": form}
    return render(request, "designs/batches/change.html", context)


@require_POST
def apply_anchors(request: HttpRequest, id: int) -> HttpResponse:
    """An answer of "One anchor for the project". Each value of `use` is an anchor's code and its connections' ids."""
    project, anchors = project_for(request, id, Role.ENGINEER), catalogue.current().anchors
    connections = {str(row.id): row for row in project.connections.filter(archived=False)}
    steps, remarks = [], []
    for use in request.POST.getlist("use"):
        code, _, ids = use.rpartition(" ")
        served = [connections.pop(id) for id in ids.split(",") if code in anchors and id in connections]
        steps += [preparing.step_for(row, {"anchor": code, "depth": ""}) for row in served]
        if served:
            remarks.append(f"{anchors[code].title} in {len(served)} connection{pluralize(served)}.")
    if not steps:
        return redirect("project-anchors", id)
    warnings = [f"Left as they are: {listed([row.mark for row in connections.values()])}."] if connections else []
    return redirect(preparing.begin(project, Kind.CHANGE, steps, remarks, warnings))


def batch_page(request: HttpRequest, id: UUID) -> HttpResponse:
    batch = get_object_or_404(Batch.objects.select_related("project__client"), id=id)
    require_role(request, batch.project.client.team_id, Role.ENGINEER)
    if batch.finished:
        return go_to(request, batch.project.get_absolute_url())
    if "stop" in request.POST:
        running.finish(batch)
    elif "confirm" in request.POST and not batch.author:
        return _confirm(request, batch)
    elif request.method == "POST":
        try:
            if batch.author:
                running.run_some(batch)
            else:
                preparing.prepare_some(batch)
        except workers.Busy:
            return _progress(request, batch, waits=True)
    if batch.finished:
        return _report(request, batch)
    if batch.author or preparing.left_to_prepare(batch):
        return _progress(request, batch)
    if request.method == "POST":
        return go_to(request, batch.get_absolute_url())
    return _preview(request, batch, IssueForm(initial={"prepared_by": user_of(request).name}))


def _progress(request: HttpRequest, batch: Batch, waits: bool = False) -> HttpResponse:
    steps = batch.steps.exclude(state=Step.State.PROPOSED) if batch.author else batch.steps.all()
    left = steps.filter(state=Step.State.CHOSEN).count() if batch.author else preparing.left_to_prepare(batch)
    total = steps.count()
    context = {"batch": batch, "project": batch.project, "total": total, "done": total - left, "waits": waits}
    return render(request, "designs/batches/progress.html", context)


def _preview(request: HttpRequest, batch: Batch, form: IssueForm, ticked: set[str] | None = None) -> HttpResponse:
    rows = rows_of(batch)
    context = {
        "batch": batch,
        "project": batch.project,
        "rows": rows,
        "ticked": {row.ticket for row in rows if not row.doubt} if ticked is None else ticked,
        "form": form if batch.kind == Kind.ISSUE else None,
        "possible": sum(row.is_possible for row in rows),
        "new": sum(row.is_possible and not row.before for row in rows),
        "idle": sum(bool(row.idle) and not row.obstacle for row in rows),
        "blocked": sum(bool(row.obstacle) for row in rows),
        "doubtful": sum(row.is_possible and bool(row.doubt) for row in rows),
        "limited": sum(bool(row.result and row.result.standing == "limited" and not row.result.fails) for row in rows),
        "failing": sum(bool(row.result and row.result.fails) for row in rows),
    }
    return render(request, "designs/batches/preview.html", context)


def _confirm(request: HttpRequest, batch: Batch) -> HttpResponse:
    tickets, form = set(request.POST.getlist("step")), IssueForm(request.POST)
    if not tickets:
        messages.error(request, "Tick at least one connection.")
        return redirect(batch)
    if batch.kind == Kind.ISSUE and not form.is_valid():
        return _preview(request, batch, form, tickets)
    try:
        running.confirm(batch, tickets, user_of(request).name, form.cleaned_data if batch.kind == Kind.ISSUE else {})
    except running.Outdated:
        messages.error(request, "Nothing was done, since a connection or the catalogue has changed. Look again.")
        return redirect(batch)
    with suppress(workers.Busy):
        running.run_some(batch)
    return _report(request, batch) if batch.finished else redirect(batch)


def _report(request: HttpRequest, batch: Batch) -> HttpResponse:
    if batch.author:
        count = batch.steps.filter(state=Step.State.DONE).count()
        messages.success(request, _DONE[Kind(batch.kind)].format(count=count, s=pluralize(count)))
        left_out: dict[str, list[str]] = {}
        undone = batch.steps.exclude(state=Step.State.DONE).exclude(unchanged=True)
        for mark, state, obstacle in undone.values_list("mark", "state", "obstacle"):
            if batch.saves_revisions or state == Step.State.REFUSED:
                left_out.setdefault(obstacle, []).append(mark)
        for cause, marks in list(left_out.items())[:5]:
            messages.warning(request, f"Left out: {listed(marks)}. {cause}")
        if len(left_out) > 5:
            messages.warning(request, f"{sum(map(len, list(left_out.values())[5:]))} more were left out.")
    return go_to(request, batch.project.get_absolute_url())
