import json
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.models import ProtectedError
from PIL import Image
from pypdf import PdfReader

from designs.models import FrozenError, IssuedNote, Project
from designs.office import notes, transfer
from tests.office.support import first_page

NAME = "Żółć Ωμέγα Мост <b>x</b>"


def test_an_issued_note_is_frozen(office):
    Image.new("RGB", (60, 20), "navy").save(logo := BytesIO(), "PNG")
    office.team.logo, office.team.letterhead = logo.getvalue(), "1 Example Street"
    office.team.save()
    address = office.connection.get_absolute_url()
    office.engineer.post(address, office.form | {"mark": f"../{NAME}", "location": "W" * 200})
    assert "DRAFT" in first_page(office.reader.get(f"{address}revisions/2/note.pdf").content)
    office.engineer.post(f"{address}revisions/1/issue/", {"prepared_by": "Too late"})
    for author in ("Engineer", "Again"):
        office.engineer.post(f"{address}revisions/2/issue/", {"prepared_by": author, "checked_by": "Owner"})
    note = IssuedNote.objects.get()
    issued = first_page(note.pdf)
    for expected in ("Issued", NAME, "Secret client", "1 Example Street", "Engineer", "checked by Owner"):
        assert expected in issued
    assert len(PdfReader(BytesIO(note.pdf)).pages[0].images) == 1
    assert (note.result["utilisation"], note.anchor["simplified"]["N_Rd_p_ucr"]) == (pytest.approx(0.5), 17.3)

    office.engineer.post(address, office.form | {"loads.0.N": "20", "base": 2})
    answer = office.reader.get(f"{address}revisions/2/note.pdf")
    assert answer.content == bytes(note.pdf)
    assert answer["Content-Disposition"].endswith("-bx-b-rev2.pdf") and ".." not in answer["Content-Disposition"]
    for change in (note.save, note.delete, IssuedNote.objects.all().delete, note.revision.delete, office.team.delete):
        with pytest.raises((FrozenError, ProtectedError)):
            change()
    with pytest.raises(FrozenError):
        IssuedNote.objects.update(pdf=b"")


@pytest.fixture
def exported(office, monkeypatch):
    monkeypatch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF" + bytes(range(256)))
    notes.issue(office.connection.latest, NAME, "")
    office.engineer.post(office.connection.get_absolute_url(), office.form | {"remarks": "two\nlines"})
    return office.reader.get(f"/projects/{office.project.id}/export/").content


def test_export_then_import_gives_the_same(office, exported):
    upload = {"team": office.other.id, "file": SimpleUploadedFile("p.json", exported)}
    assert "50\u00a0%" in office.stranger.post("/projects/import/", upload, follow=True).text
    assert transfer.export_project(Project.objects.get(client__team=office.other)) == exported
    assert len({bytes(note.pdf) for note in IssuedNote.objects.all()}) == 1 < IssuedNote.objects.count()


def test_a_broken_or_oversized_import_changes_nothing(office, exported, settings):
    broken = {
        "line 1": exported[:-9],
        "not a project": b"[]",
        "later release": exported.replace(b'"format": 1', b'"format": 2', 1),
        r"note\.pdf is damaged": exported.replace(b"AAECAwQF", b"AAECAwQG").replace(b'"sha256": "', b'"sha256": "0'),
        r"revisions\[0\]\.quantity": exported.replace(b'"quantity": 3', b'"quantity": -3'),
        r"concrete\.thickness": exported.replace(b'"thickness": 400.0', b'"thickness": 0'),
        r"project\.name": exported.replace(b"Secret project", rb"\u0000"),
        r"note\.result": exported.replace(b'"pull-out"', rb'"\u0000"'),
        r"client\.name": exported.replace(b"Secret client", rb"\ud800"),
        "revisions is missing": json.dumps(json.loads(exported) | {"connections": [1]}).encode(),
    }
    for cause, raw in broken.items():
        with pytest.raises(transfer.BadExport, match=cause):
            transfer.import_project(raw, office.other)
    settings.MAX_PROJECT_SIZE = len(exported) - 1
    with pytest.raises(transfer.BadExport, match="larger than the limit"):
        transfer.import_project(exported, office.other)
    assert not office.other.clients.exists()
