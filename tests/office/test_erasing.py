from django.apps import apps

from designs.batches import preparing
from designs.batches.models import Kind
from designs.office import notes, project_pdf, saving


def rows():
    models = [model for model in apps.get_models() if model.__module__.startswith("designs.")]
    return {model.__name__: model._base_manager.count() for model in models}


def test_an_owner_erases_a_client_after_typing_its_name(office, quick_paper):
    before = rows()
    client = office.team.clients.create(name="Żuraw  Ltd")
    project = client.projects.create(name="Bridge", archived=True)
    connection = saving.create(project, office.connection.latest.design, {"mark": "B1"}, "Engineer")
    notes.issue(connection.latest, "Engineer", "")
    saving.save(connection, 1, connection.latest.design, {}, "Engineer")
    project_pdf.start(project)
    preparing.begin(project, Kind.ARCHIVE, [preparing.step_for(connection)])
    address, filled = f"/clients/{client.id}/erase/", rows()

    page = " ".join(office.owner.get(address).text.split())
    assert f"/projects/{project.id}/export/" in page and "1 connection, 1 issued note" in page
    for typed in ("", "żuraw ltd", "Secret client"):
        assert office.owner.post(address, {"name": typed}).status_code == 200
    assert office.engineer.post(address, {"name": "Żuraw Ltd"}).status_code == 403
    assert rows() == filled

    assert office.owner.post(address, {"name": "Żuraw Ltd"}).status_code == 302
    assert rows() == before
    assert office.owner.get(connection.get_absolute_url()).status_code == 404
    assert office.owner.get(office.connection.get_absolute_url()).status_code == 200
