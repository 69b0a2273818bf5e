import re
from uuid import uuid4

import pytest

from designs import services
from designs.models import Connection, Revision
from designs.office import saving
from designs.office.comparing import differences
from designs.workbench.form import inputs_from
from designs.workbench.starters import STARTERS, starter_inputs
from tests.builders import design
from tests.office.support import BONDED, add, change_the_catalogue, hidden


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


@pytest.mark.parametrize("start", ["", *STARTERS])
def test_a_new_connection_has_no_loads_and_no_verdict(office, start):
    address = f"/projects/{office.project.id}/new-connection/"
    page = office.engineer.get(address, {"start": start})
    assert 'name="loads.1.' not in page.text and "Passes" not in page.text
    saved = office.engineer.post(address, starter_inputs(start, office.project) | {"mark": "New", "quantity": 1})
    new = Connection.objects.get(mark="New")
    assert (new.standing, new.verdict, new.utilisation, new.fails) == ("no-loads", "", None, False)
    assert new.latest.design["loads"] == [{}] and not {"anchor", "depth"} & new.latest.design.keys()
    assert "Passes" not in office.engineer.get(saved.url).text
    refused = office.engineer.post(f"{saved.url}revisions/1/issue/", {"prepared_by": "Engineer"})
    assert "no loads yet" in refused.text


def test_a_tab_from_before_a_restore_never_acts_on_another_connection(office):
    address = office.connection.get_absolute_url()
    tab = {"identity": hidden(office.engineer.get(address), "identity")}
    assert office.engineer.post(address, office.form | tab).status_code == 302
    Connection.objects.update(identity=uuid4(), mark="Another")
    edited = office.form | tab | {"base": 2, "loads.0.N": "7,7"}
    for where, status in ((address, 409), ("/connections/999999/", 404)):
        page = office.engineer.post(where, edited)
        assert page.status_code == status and "Nothing was saved" in page.text and 'value="7,7"' in page.text
    for action in ("archive", "duplicate", "revisions/1/restore"):
        assert "Nothing was changed" in office.engineer.post(f"{address}{action}/", tab, follow=True).text
    assert [(row.mark, row.number, row.archived) for row in Connection.objects.all()] == [("Another", 2, False)]


@pytest.mark.parametrize("cases", [2, 150])
def test_situations_survive_saving_restoring_and_copying(office, cases):
    loads = [{"N": 1.0, "situation": "seismic-c2"}] + [{"name": "EQX", "situation": "static"}] * (cases - 1)
    connection = add(office, "Quake", anchor="hilti-hst3/M12/70", loads=loads)
    address = connection.get_absolute_url()
    office.engineer.post(address, inputs_from(connection.latest.design) | {"mark": "Quake", "quantity": 1, "base": 1})
    office.engineer.post(f"{address}revisions/2/restore/")
    office.engineer.post(f"{address}duplicate/")
    assert [revision.design["loads"] for revision in Revision.objects.filter(mark__startswith="Quake")] == [loads] * 4


def test_differences_are_in_an_engineers_words(office):
    changed = design(
        BONDED,
        depth=120,
        concrete={"face": "wall"},
        plate={"thickness": 10, "gap": 30},
        load_point={"z": 400},
        loads=[{"N": 8.65, "situation": "fire-r90"}],
    )
    rows = differences(office.connection.latest, changed, saving.details_of(office.connection))
    assert {new for _, _, new in rows} == {
        "Hilti HIT-HY 200 V3 M12", "120 mm", "Wall", "10 mm", "30 mm", "400 mm", "N = 8.65, Fire R90",
    }  # fmt: skip
    assert not any("." in title for title, _, _ in rows)


def test_a_default_that_a_later_release_spells_out_is_no_difference(office):
    earlier = Revision(design=design(N=8.65), **saving.details_of(office.connection))
    assert differences(earlier, office.connection.latest.design, saving.details_of(earlier)) == []


def test_search_ignores_case_in_any_script(office):
    office.engineer.post(office.connection.get_absolute_url(), office.form | {"location": "Żuraw (Мост)"})
    assert "Secret mark" in office.reader.get("/", {"q": "żuraw (мост"}).text
    assert "Nothing matches" in office.reader.get("/", {"q": "żuraw tunnel"}).text


def test_a_stored_pass_does_not_outlive_its_catalogue(office):
    change_the_catalogue()
    page = office.reader.get(office.project.get_absolute_url()).text
    assert "Fails" in page and "200\u00a0%" in page


def test_the_project_page_takes_a_fixed_number_of_queries(office, django_assert_max_num_queries):
    for number in range(20):
        saving.create(office.project, services.read_design(design()).data, {"mark": str(number)}, "Engineer")
    with django_assert_max_num_queries(7):
        office.reader.get(office.project.get_absolute_url())


def test_a_form_offers_the_way_back_and_puts_the_focus_on_its_error(office):
    address = f"/projects/{office.project.id}/edit/"
    blank, refused = office.engineer.get(address), office.engineer.post(address, {"name": "Kept"})
    assert f'href="{office.project.get_absolute_url()}">Cancel' in blank.text
    focused = [re.findall(r'name="(\w+)"[^>]* autofocus', page.text) for page in (blank, refused)]
    assert focused == [["name"], ["concrete_class"]]
