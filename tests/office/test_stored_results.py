"""What a connection stores of its result is true whenever it is shown."""

import json
import shutil

import pytest
from django.db import connection as database
from django.db import transaction

from anchors import changes
from designs import catalogue_hooks, fingerprint, services
from designs.models import Connection
from designs.office import notes, outcomes, plates, reverifying, saving, transfer, upkeep
from designs.office.sorting import natural_key
from tests.builders import design
from tests.office.support import BONDED, add, change_the_catalogue, hidden, strip, today
from tests.server import ROOT

pytestmark = pytest.mark.usefixtures("quick_paper")


@pytest.fixture(scope="module")
def copied_code(tmp_path_factory):
    root = tmp_path_factory.mktemp("code")
    for package in ("designs", "anchors"):
        shutil.copytree(ROOT / package, root / package, ignore=shutil.ignore_patterns("__pycache__"))
    assert fingerprint.fingerprint_of(root) == fingerprint.fingerprint_of(ROOT)
    return root


@pytest.mark.parametrize(
    ("file", "counts"),
    [
        ("designs/engine/standard.py", True),
        ("designs/engine/plate_study/scope.py", True),
        ("designs/conversion.py", True),
        ("designs/catalogue.py", True),
        ("designs/workbench/views.py", False),
    ],
)
def test_the_fingerprint_follows_the_code_that_decides_a_result(copied_code, file, counts):
    before = fingerprint.fingerprint_of(copied_code)
    (copied_code / file).write_bytes((copied_code / file).read_bytes() + b"\nFACTOR = 2\n")
    assert (fingerprint.fingerprint_of(copied_code) != before) == counts


def test_another_engine_under_the_same_version_is_noticed(office, monkeypatch):
    weak = add(office, "Weak", N=34.6)
    Connection.objects.filter(id=weak.id).update(verdict="pass", utilisation=0.9)  # as a faulty formula left it
    for number in range(11):
        add(office, f"Later {number}")
    monkeypatch.setattr(fingerprint, "PROGRAM", "mended")
    home = office.reader.get("/").text
    assert "To look at again" in home and "Weak" in home and "200\u00a0%" in home
    assert Connection.objects.filter(flag__isnull=False).get() == weak


def test_catching_up_stops_at_its_time_and_counts_the_rest(office, monkeypatch):
    monkeypatch.setattr(reverifying, "BATCH", 1)
    add(office, "Later", N=8.65)
    change_the_catalogue()
    assert reverifying.catch_up(Connection.objects.all(), seconds=-1) == 1
    assert reverifying.catch_up(Connection.objects.all()) == 0
    assert [row.verdict for row in Connection.objects.all()] == ["fail", "fail"]


def test_limits_are_stored_and_shown(office):
    limited = add(office, "Low factor", concrete={"gamma_c": 1.2})
    assert (limited.verdict, limited.standing, office.connection.standing) == ("pass", "limited", "pass")
    for address in (office.project.get_absolute_url(), f"{limited.get_absolute_url()}history/"):
        page = office.reader.get(address).text
        assert "Passes, with limits" in page and "γ<sub>c</sub>" in page


def test_a_refusal_names_its_cause(office):
    refused = add(office, "Near the edge", edges={"left": 20})
    assert refused.verdict == "not-permitted" and "50" in refused.problem and "20" in refused.problem
    assert "has 20" in office.reader.get(office.project.get_absolute_url()).text


def test_an_issued_note_that_fails_today_is_marked_until_another_is_issued(office):
    address = office.connection.get_absolute_url()
    notes.issue(office.connection.latest, "Engineer", "")
    assert "longer passes" not in office.reader.get(f"{address}history/").text
    change_the_catalogue()
    saving.save(office.connection, 1, services.read_design(design(N=1)).data, {}, "Engineer")
    assert (today(office.connection).verdict, today(office.connection).failed_note) == ("pass", 1)
    for page in (address, f"{address}history/", office.project.get_absolute_url(), "/"):
        assert "revision 1 no longer passes" in office.reader.get(page).text
    assert "no-longer-passes" in office.reader.get(f"{address}revisions/1/note.pdf")["Content-Disposition"]

    notes.issue(office.connection.latest, "Engineer", "")
    assert today(office.connection).failed_note is None
    history = office.reader.get(f"{address}history/").text
    assert history.count("No longer passes") == 1 and "200\u00a0%" in history
    names = [office.reader.get(f"{address}revisions/{number}/note.pdf")["Content-Disposition"] for number in (1, 2)]
    assert ["no-longer-passes" in name for name in names] == [True, False]


def test_a_flag_is_acknowledged_only_as_it_was_shown(office):
    address = office.connection.get_absolute_url()
    change_the_catalogue(pull_out=10)
    seen = hidden(office.engineer.get(f"{address}history/"), "seen")
    change_the_catalogue()
    again = office.engineer.post(f"{address}acknowledge/", {"seen": seen}, follow=True)
    assert today(office.connection).flag
    office.engineer.post(f"{address}acknowledge/", {"seen": hidden(again, "seen")})
    assert today(office.connection).flag is None


def test_export_and_import_keep_a_flag_until_it_is_acknowledged(office):
    change_the_catalogue()
    imported = transfer.import_project(transfer.export_project(office.project), office.other).connections.get()
    assert (imported.verdict, imported.flag["verdict"]) == ("fail", "pass")
    office.engineer.post(f"{office.connection.get_absolute_url()}acknowledge/")
    exported = transfer.export_project(office.project)
    assert transfer.import_project(exported, office.other).connections.get().flag is None
    with pytest.raises(transfer.BadExport, match=r"connections\[0\]\.seen"):
        transfer.import_project(exported.replace(b'"verdict": "fail"', b'"verdict": 7'), office.other)


def test_nothing_is_verified_inside_a_transaction(office, monkeypatch):
    def watched(function):
        return lambda document: depths.append(len(database.atomic_blocks)) or function(document)

    outside, depths = len(database.atomic_blocks), []
    monkeypatch.setattr(services, "verify", watched(services.verify))
    monkeypatch.setattr(services, "explain", watched(services.explain))
    sheet = changes.current_sheet("wurth-w-bs")
    steps = [
        lambda: add(office, "New"),
        lambda: office.engineer.post(office.connection.get_absolute_url(), office.form),
        lambda: notes.issue(today(office.connection).latest, "Engineer", ""),
        lambda: transfer.import_project(transfer.export_project(office.project), office.other),
        lambda: changes.preview("wurth-w-bs", sheet | {"status": "withdrawn"}),
        lambda: (changes.apply("wurth-w-bs", sheet, "Admin", ""), upkeep.work_through()),
    ]
    for step in steps:
        depths.clear()
        step()
        assert set(depths) == {outside}
    with transaction.atomic():
        depths.clear()
        catalogue_hooks.flag("wurth-w-bs")
    assert depths == []


def test_a_saved_connection_and_its_note_hold_the_depth(office):
    # Non-cracked cone: 11 · √20 · h^1.5 / 1.5 is 23.5 kN at 80 mm and 28.0 kN at 90 mm.
    bonded = add(office, "Bonded", anchor=BONDED, N=25)
    assert (bonded.depth, bonded.latest.design["depth"]) == (90, 90)
    assert notes.issue(bonded.latest, "Engineer", "").result["depth"] == 90
    tried = office.engineer.get(bonded.get_absolute_url(), {"try": "wurth-w-bs/14/92"})
    assert "applies only to a bonded anchor" not in tried.text and "data-unsaved" in tried.text


def test_a_plate_does_not_hold_until_it_has_been_studied(office, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("designs.plate_check.study", lambda *args, **options: pytest.fail("a save must not wait"))
        thin, thick = add(office, "Thin", **strip(6)), add(office, "Thick", **strip(12))
        assert office.reader.get(office.project.get_absolute_url()).text.count("Plate not yet studied") == 2
    assert (thin.standing, thick.standing) == ("limited", "limited")

    assert upkeep.work_through()
    assert (today(thick).standing, today(thick).fails) == ("pass", False)
    assert (today(thin).standing, today(thin).fails, today(thin).flag) == ("limited", True, None)
    assert "Plate too thin: needs" in office.reader.get(office.project.get_absolute_url()).text

    change_the_catalogue()
    saving.save(thick, 1, thick.latest.design, {"location": "Grid B"}, "Engineer")
    assert today(thick).study.verdict == "holds"
    saving.save(thick, 2, thin.latest.design, {}, "Engineer")
    assert today(thick).study.verdict == "pending"


def test_a_study_that_comes_late_is_dropped(office):
    connection = add(office, "Plate", **strip(12))
    key, holds = outcomes.study_of(connection.latest.design)
    saving.save(connection, 1, services.read_design(design(**strip(6))).data, {}, "Engineer")
    plates.keep(connection, key, holds)
    assert (holds.verdict, today(connection).study.verdict) == ("holds", "pending")


def test_a_plate_that_held_under_an_earlier_program_is_flagged(office, monkeypatch):
    connection = add(office, "Plate", **strip(6))
    _, holds = outcomes.study_of(design(**strip(12)))
    plates.keep(connection, connection.study_key, holds)
    monkeypatch.setattr(fingerprint, "PROGRAM", "mended")
    upkeep.work_through()
    assert today(connection).flag["plate_held"]


def test_an_issued_note_whose_plate_fails_today_is_marked(office, monkeypatch):
    held, thin = add(office, "Held", **strip(12)), add(office, "Said so", **strip(6))
    _, too_thin = outcomes.study_of(thin.latest.design)
    for connection in (held, thin):
        notes.issue(connection.latest, "Engineer", "")
    with monkeypatch.context() as patch:
        patch.setattr(fingerprint, "PROGRAM", "stricter")
        patch.setattr(outcomes, "stored_study", lambda study: too_thin)
        upkeep.work_through()
        assert (today(held).failed_note, today(thin).failed_note) == (1, None)
    upkeep.work_through()
    assert today(held).failed_note is None

    monkeypatch.setattr(fingerprint, "PROGRAM", "stricter")
    plates.keep(held, today(held).study_key, too_thin)
    saving.save(held, 1, services.read_design(design(**strip(20))).data, {}, "Engineer")
    change_the_catalogue()
    assert today(held).failed_note == 1
    assert "No longer passes" in office.reader.get(f"{held.get_absolute_url()}history/").text


def test_an_unknown_anchor_is_no_result_and_says_why(office):
    exported = json.loads(transfer.export_project(office.project))
    exported["connections"][0]["revisions"][0]["design"]["anchor"] = "elsewhere/M12"
    imported = transfer.import_project(json.dumps(exported).encode(), office.team)
    page = office.reader.get(imported.get_absolute_url()).text
    assert "No result" in page and "is not in the catalogue" in page and imported.connections.get().fails


def test_marks_sort_as_people_count():
    marks = ["", "2", "10", "A2", "a10", "Écran 1", "Node 2", "node 2a", "Node 10", "Node 10.2", "Node 10.11", "Z²"]
    assert sorted(marks[1::2] + marks[::2], key=natural_key) == marks
