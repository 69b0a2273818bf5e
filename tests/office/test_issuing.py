import json
from uuid import uuid4

import pytest

from designs import services
from designs.models import Connection, IssuedNote
from designs.office import notes, outcomes, saving, transfer
from tests.builders import design
from tests.office.support import BONDED, add, change_the_catalogue, hidden, strip, today

NAMES = {"prepared_by": "Engineer"}

pytestmark = pytest.mark.usefixtures("quick_paper")


@pytest.mark.parametrize("names_its_result", [True, False])
def test_the_form_never_freezes_another_result_than_it_showed(office, names_its_result):
    address = f"{office.connection.get_absolute_url()}revisions/1/issue/"
    shown = office.engineer.get(address)
    assert "50\u00a0%" in shown.text
    change_the_catalogue()
    again = office.engineer.post(address, NAMES | ({"seen": hidden(shown, "seen")} if names_its_result else {}))
    assert "Nothing was issued" in again.text and "200\u00a0%" in again.text and not IssuedNote.objects.exists()
    office.engineer.post(address, NAMES | {"seen": hidden(again, "seen")})
    assert IssuedNote.objects.get().result["verdict"] == "fail"


def test_a_change_that_leaves_the_result_does_not_stop_an_issue(office):
    seen = notes.state_of(office.connection)
    change_the_catalogue(pull_out=17.3)
    assert notes.issue(office.connection.latest, "Engineer", "", seen).result["verdict"] == "pass"


def test_issuing_verifies_once(office, monkeypatch):
    monkeypatch.setattr(services, "verify", lambda document: pytest.fail("the note's own result will do"))
    note = notes.issue(office.connection.latest, "Engineer", "", notes.state_of(office.connection))
    assert note.result["utilisation"] == pytest.approx(0.5)


def test_a_change_while_the_note_is_laid_out_marks_it(office, monkeypatch):
    def slow(html):
        change_the_catalogue()
        today(office.connection)
        return b"%PDF"

    monkeypatch.setattr("designs.note.html_to_pdf", slow)
    notes.issue(office.connection.latest, "Engineer", "")
    assert today(office.connection).failed_note == 1


def test_a_restore_while_the_note_is_laid_out_gives_it_to_no_other_connection(office, monkeypatch):
    def slow(html):
        Connection.objects.update(identity=uuid4())
        return b"%PDF"

    monkeypatch.setattr("designs.note.html_to_pdf", slow)
    with pytest.raises(saving.Conflict):
        notes.issue(office.connection.latest, "Engineer", "")
    assert not IssuedNote.objects.exists()


def test_a_depth_that_could_still_change_is_not_issued(office):
    """As when an anchor was saved before the catalogue had it. Later its note would pass at some other depth."""
    unknown = outcomes.outcome_of(design("elsewhere/M12")) | {"basis": ""}
    bonded = saving.create(office.project, design(BONDED, N=25), {"mark": "Bonded"}, "Engineer", unknown)
    address = f"{bonded.get_absolute_url()}revisions/%d/issue/"
    assert "Open it and save it" in office.engineer.post(address % 1, NAMES).text
    saving.save(bonded, 1, bonded.latest.design, {}, "Engineer")
    office.engineer.post(address % 2, NAMES)
    assert IssuedNote.objects.get().revision.design["depth"] == 90


def test_unsaved_edits_are_named_before_an_issue(office):
    address = office.connection.get_absolute_url()
    assert office.engineer.post(address, office.form | {"then": "issue"}).url == f"{address}revisions/1/issue/"
    edited = office.form | {"loads.0.N": "9"}
    asked = office.engineer.post(address, edited | {"then": "issue"})
    assert "You have unsaved changes" in asked.text and office.connection.revisions.count() == 1
    assert office.engineer.post(address, edited | {"then": "save-and-issue"}).url == f"{address}revisions/2/issue/"


def test_an_issued_note_freezes_the_plate_study(office):
    thin = add(office, "Thin", **strip(6))
    with pytest.raises(notes.Changed):
        notes.issue(thin.latest, "Engineer", "", notes.state_of(thin))
    address = f"{thin.get_absolute_url()}revisions/1/issue/"
    shown = office.engineer.get(address)
    assert "Plate too thin" in shown.text
    office.engineer.post(address, NAMES | {"seen": hidden(shown, "seen")})
    assert IssuedNote.objects.get().result["plate"]["verdict"] == "too-thin"
    assert office.reader.get(f"{thin.get_absolute_url()}history/").text.count("Plate too thin") == 2


@pytest.fixture
def many_cases(office):
    """Tension grows with the case's number, and the first alone has shear."""
    loads = [{"name": "Shear", "Vx": 0.1}] + [{"name": f"C{number}", "N": number / 50} for number in range(2, 1001)]
    return add(office, "Many", sx=[200] * 3, sy=[200] * 3, loads=loads)


def test_a_note_keeps_only_the_cases_that_it_shows(many_cases):
    result = notes.issue(many_cases.latest, "Engineer", "").result
    assert [case["number"] for case in result["loads"]] == [1, *range(976, 1001)]
    assert (result["load_cases"], result["governing"]["load"], result["loads"][-1]["name"]) == (1000, "C1000", "C1000")


def test_a_long_note_of_an_earlier_release_stays_whole_and_can_be_exported(office, many_cases, settings):
    document = services.read_design(many_cases.latest.design)
    whole = services.result_json(services.verify(document), document)
    fields = {"version": "1.1.0", "catalogue_revision": 1, "anchor": {"own": True}, "pdf": b"%PDF"}
    IssuedNote.objects.create(revision=many_cases.latest, result=whole, **fields, **NAMES)

    def through_an_export():
        raw = office.reader.get(f"/projects/{office.project.id}/export/").content
        imported = transfer.import_project(raw, office.other)
        return IssuedNote.objects.get(revision__connection__project=imported).result

    assert through_an_export() == whole
    settings.MAX_PROJECT_SIZE = len(json.dumps(whole)) // 2
    shortened = through_an_export()
    assert [case.pop("number") for case in shortened["loads"]] == [1, *range(976, 1001)]
    assert shortened == whole | {"loads": [whole["loads"][0], *whole["loads"][975:]], "load_cases": 1000}
    assert IssuedNote.objects.get(revision=many_cases.latest).result == whole
