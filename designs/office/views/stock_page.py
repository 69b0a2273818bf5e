"""The page "One anchor for the project". For a large project it arrives in parts, which show the progress."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.template.loader import render_to_string

from designs.models import Project
from designs.office import reverifying
from designs.office.access import may_edit
from designs.office.outcomes import DesignData
from designs.office.sorting import by_mark
from designs.office.stock import Trial, stock_for, stock_from, tried_in_turn
from holdfast import workers

_IN_ONE_PIECE = 10  # connections, which take about a second
_GAP = "<!-- answer -->"


class _Named(NamedTuple):
    id: int
    mark: str


def stock_page(request: HttpRequest, project: Project) -> HttpResponseBase:
    connections = by_mark(reverifying.up_to_date(project.connections.filter(archived=False)))
    revisions = reverifying.revisions_of(connection for connection in connections if not connection.unloaded)
    designs = [(_Named(revision.connection_id, revision.mark), revision.design) for revision in revisions]
    context = {
        "project": project,
        "total": len(designs),
        "unloaded": len(connections) - len(designs),
        "may_edit": may_edit(request, project.client),
    }
    if len(designs) <= _IN_ONE_PIECE:
        return render(request, "designs/office/stock.html", context | {"stock": stock_for(designs)})
    get_token(request)  # its cookie leaves with the headers, long before the forms
    before, _, after = render_to_string("designs/office/stock.html", context, request).partition(_GAP)
    parts = chain([before], _progress_and_answer(request, designs, context), [after])
    return StreamingHttpResponse(parts, headers={"X-Accel-Buffering": "no"})  # nginx would hold the parts back


def _progress_and_answer(
    request: HttpRequest, designs: list[tuple[_Named, DesignData]], context: dict[str, Any]
) -> Iterator[str]:
    tried: list[list[Trial]] = []

    def progress(**more: str) -> str:
        return render_to_string("designs/office/_stock_progress.html", context | {"done": len(tried), **more})

    yield progress()
    try:
        for some in tried_in_turn(designs):
            tried += some
            yield progress()
    except workers.Busy as error:
        yield progress(problem=str(error))
        return
    stock = stock_from((connection for connection, _ in designs), tried)
    yield render_to_string("designs/office/_stock.html", context | {"stock": stock}, request)
