from statistics import quantiles
from timeit import repeat

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from designs import services
from designs.models import Connection, Revision
from designs.office import saving
from holdfast.accounts.models import Role, Team, User
from tests.builders import design


def run():
    team, user = Team.objects.create(name="Bench"), User.objects.create(email="bench@example.org")
    team.memberships.create(user=user, role=Role.ENGINEER)
    client = team.clients.create(name="Client")
    projects = [client.projects.create(name=f"Project {number}") for number in range(51)]
    data = services.read_design(design()).data
    model = saving.create(projects.pop(), data, {"mark": "model"}, "Bench")
    outcome = {name: getattr(model, name) for name in ("number", "anchor", "verdict", "utilisation", "basis")}
    stored = Connection.objects.bulk_create(
        Connection(project=project, mark=f"C{number}", location="Grid A", **outcome)
        for project in projects
        for number in range(200)
    )
    Revision.objects.bulk_create(Revision(connection=row, number=1, design=data) for row in stored)

    browser = Client(headers={"host": "localhost"})
    browser.force_login(user)
    address = projects[25].get_absolute_url()
    assert browser.get(address).text.count("Grid A") == 200
    with CaptureQueriesContext(connection) as queries:
        browser.get(address)
    yield "Queries for a project page of 200", len(queries), "", 7
    times = repeat(lambda: browser.get(address), number=1, repeat=60)
    yield "Project page of 200, with 10,000 connections stored, p95", 1000 * quantiles(times, n=20)[-1], "ms", 150
