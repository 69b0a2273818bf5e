"""A project's short PDF and a catalogue review beside a colleague's work, and the largest note that can be issued."""

import json
from concurrent.futures import ThreadPoolExecutor
from statistics import quantiles
from tempfile import TemporaryDirectory
from time import perf_counter, sleep

from tests.server import MANAGE, Visitor, environment, shell, started
from tests.server import run as command

from .engineers import LIVE, form

_PROJECT = """
import json
from django.test import Client as Browser
from designs import services
from designs.office import saving
from tests.bench.selection import corner
project = Project.objects.get().client.projects.create(name="Supports")
anchors = ["wurth-w-bs/10/68", "hilti-hst3/M12/70", "hilti-hit-hy-200/M16"]
for number in range(200):
    data = services.read_design(corner(20, number) | {"anchor": anchors[number % 3]}).data
    saving.create(project, data, {"mark": f"Node {number + 1}"}, "Bench")
user = User.objects.create(email="bench@example.org", name="Bench")
project.client.team.memberships.create(user=user, role=2)
(browser := Browser()).force_login(user)
print(json.dumps([project.id, {"sessionid": browser.cookies["sessionid"].value, "csrftoken": "x" * 32}]))
"""

_REVIEW = """
from time import perf_counter
from anchors import changes
from designs.models import Revision
model = Connection.objects.get(mark="Node 1")
project, design = model.project.client.projects.create(name="Stored"), model.latest.design
result = {name: getattr(model, name) for name in ("number", "anchor", "anchor_code", "verdict", "utilisation", "basis")}
rows = Connection.objects.bulk_create(Connection(project=project, mark="C", **result) for _ in range(10_000))
Revision.objects.bulk_create(Revision(connection=row, number=1, design=design) for row in rows)
start = perf_counter()
assert changes.preview("wurth-w-bs", changes.current_sheet("wurth-w-bs") | {"status": "withdrawn"}).connections > 10_000
print(perf_counter() - start)
changes.apply("wurth-w-bs", changes.current_sheet("wurth-w-bs"), "Bench", "")
"""

_ISSUE = """
import json
from random import Random
from designs import services
from designs.office import notes, saving, transfer
from tests.bench.memory import peak_megabytes
from tests.builders import design
rng = Random(1)
loads = [{key: rng.uniform(-50, 100) for key in ("N", "Vx", "Vy", "Mx", "My", "T")} for _ in range(10_000)]
data = design(sx=[200] * 9, sy=[200] * 9, plate={"lx": 2000, "ly": 2000, "thickness": 30}, loads=loads)
project = Project.objects.first().client.projects.create(name="Largest")
note = notes.issue(saving.create(project, services.read_design(data).data, {"mark": "L"}, "Bench").latest, "Bench", "")
peak = peak_megabytes()
print(json.dumps([(len(json.dumps(note.result)) + len(note.pdf)) / 2**20, peak]))
"""


def colleague(visitor, connection, busy):
    """The p95 in ms of live updates and of saves, while `busy` is not done."""
    updates, saves = [], []
    base = int(visitor.send(f"/connections/{connection}/").body.split(b'name="base" value="')[1].split(b'"')[0])
    while not busy.done() or len(saves) < 2:
        inputs, start = form(len(saves)), perf_counter()
        assert visitor.send("/workbench/", inputs, **LIVE).status == 200
        updates.append((updated := perf_counter()) - start)
        details = {"mark": "M", "quantity": 1, "base": base + len(saves)}
        assert visitor.send(f"/connections/{connection}/", inputs | details).status == 302
        saves.append(perf_counter() - updated)
        sleep(0.5)
    return [1000 * quantiles(times, n=20, method="inclusive")[-1] for times in (updates, saves)]


def short_pdf(visitor, project):
    start = perf_counter()
    job = visitor.send(f"/projects/{project}/pdf/", {"short": "1"}).headers["Location"]
    while b"<progress" in (page := visitor.send(job).body):
        sleep(0.5)
    assert b"Download the PDF" in page
    return perf_counter() - start


def run():
    with TemporaryDirectory() as folder, ThreadPoolExecutor(1) as aside:
        assert command(folder, "demo").returncode == 0
        project, cookies = json.loads(shell(folder, _PROJECT))
        with started(MANAGE, environment(folder)) as (_, address):
            Visitor(address).send("/workbench/", form(0), **LIVE)
            building = aside.submit(short_pdf, Visitor(address, cookies), project)
            update, save = colleague(Visitor(address, cookies), 1, building)
            yield "Short PDF of 200 connections with 20 cases", building.result(), "s", 60
            yield "A colleague's live update meanwhile, p95", update, "ms", 500
            yield "A colleague's save meanwhile, p95", save, "ms", 500

            reviewing = aside.submit(shell, folder, _REVIEW, timeout=900)
            _, save = colleague(Visitor(address, cookies), 1, reviewing)
            yield "Catalogue review with 10,000 connections of 20 cases", float(reviewing.result()), "s", None
            yield "A colleague's save meanwhile, p95", save, "ms", 500
        size, peak = json.loads(shell(folder, _ISSUE))
        yield "Issued note of 10 × 10 anchors with 10,000 cases, stored", size, "MB", 2
        yield "Issuing it, peak memory", peak, "MB", 400
