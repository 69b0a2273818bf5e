import pytest

from anchors.models import Revision as CatalogueRevision
from anchors.models import TabulatedValue
from designs import services
from designs.office import saving
from tests.builders import design


def test_the_second_to_save_sees_the_conflict_and_nobody_loses(office):
    address = office.connection.get_absolute_url()
    assert office.owner.post(address, office.form | {"loads.0.N": "9"}).status_code == 302
    second = office.engineer.post(address, office.form | {"loads.0.N": "11"})
    assert second.status_code == 409
    for expected in ("Owner saved revision 2", "N = 9", "N = 11", 'value="11"', 'name="base" value="2"'):
        assert expected in second.text
    office.engineer.post(address, office.form | {"loads.0.N": "11", "base": 2})
    assert [revision.design["loads"][0]["N"] for revision in office.connection.revisions.all()] == [11, 9, 8.65]


@pytest.mark.parametrize("change", [{"concrete.thickness": "x"}, {"mark": ""}, {"quantity": 0}])
def test_an_invalid_save_keeps_what_was_typed(office, change):
    page = office.engineer.post(office.connection.get_absolute_url(), office.form | {"loads.0.N": "7,7"} | change)
    assert "Nothing was saved" in page.text and 'value="7,7"' in page.text
    assert office.connection.revisions.count() == 1


def test_compare_restore_duplicate_move_and_archive(office):
    address, browser = office.connection.get_absolute_url(), office.engineer
    browser.post(address, office.form | {"concrete.thickness": "300"})
    assert "<td>400 mm</td><td>300 mm</td>" in browser.get(f"{address}history/").text
    browser.post(f"{address}revisions/1/restore/")
    assert office.connection.revisions.get(number=3).design["concrete"]["thickness"] == 400

    browser.post(f"{address}duplicate/")
    elsewhere = office.project.client.projects.create(name="Elsewhere")
    browser.post(f"{address}move/", {"project": elsewhere.id})
    assert [connection.mark for connection in office.project.connections.all()] == ["Secret mark copy"]
    browser.post(f"{address}archive/")
    assert elsewhere.connections.get().archived
    browser.post(f"{address}archive/", {"restore": ""})
    assert not elsewhere.connections.get().archived


def test_a_new_connection_starts_with_the_projects_defaults(office):
    office.project.thickness, office.project.exposure = 321, "external"
    office.project.save()
    page = office.engineer.get(f"/projects/{office.project.id}/new-connection/").text
    assert 'value="321"' in page and 'value="external" selected' in page


def test_search_ignores_case_in_any_script(office):
    office.engineer.post(office.connection.get_absolute_url(), office.form | {"location": "Żuraw (Мост)"})
    assert "Secret mark" in office.reader.get("/", {"q": "żuraw (мост"}).text
    assert "Nothing matches" in office.reader.get("/", {"q": "żuraw tunnel"}).text


def test_a_stored_pass_does_not_outlive_its_catalogue(office):
    TabulatedValue.objects.filter(embedment__code="wurth-w-bs/10/68", quantity="N_Rd_p").update(value=4.325)
    CatalogueRevision.objects.create(number=999)
    page = office.reader.get(office.project.get_absolute_url()).text
    assert "Fails" in page and "200\u00a0%" in page


def test_the_project_page_takes_a_fixed_number_of_queries(office, django_assert_num_queries):
    for number in range(20):
        saving.create(office.project, services.read_design(design()).data, {"mark": str(number)}, "Engineer")
    with django_assert_num_queries(7):
        office.reader.get(office.project.get_absolute_url())
