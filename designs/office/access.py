"""One way to each of a team's objects."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from designs.models import Client, Connection, Project
from holdfast.accounts.access import require_role, teams_of
from holdfast.accounts.models import Role


def projects_of(request: HttpRequest, role: Role = Role.READER) -> QuerySet[Project]:
    return Project.objects.filter(client__team__in=teams_of(request, role)).select_related("client")


def may_edit(request: HttpRequest, client: Client) -> bool:
    return require_role(request, client.team_id, Role.READER) >= Role.ENGINEER


def client_for(request: HttpRequest, id: int, role: Role = Role.READER) -> Client:
    client = get_object_or_404(Client, id=id)
    require_role(request, client.team_id, role)
    return client


def project_for(request: HttpRequest, id: int, role: Role = Role.READER) -> Project:
    project = get_object_or_404(Project.objects.select_related("client"), id=id)
    require_role(request, project.client.team_id, role)
    return project


def connection_for(request: HttpRequest, id: int, role: Role = Role.READER) -> Connection:
    connection = get_object_or_404(Connection.objects.select_related("project__client"), id=id)
    require_role(request, connection.project.client.team_id, role)
    return connection
