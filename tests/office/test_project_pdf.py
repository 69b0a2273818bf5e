import subprocess
from datetime import timedelta
from io import BytesIO
from types import SimpleNamespace

import pytest
from django.utils import timezone
from pypdf import PdfReader

from designs import services
from designs.models import Connection, IssuedNote, ProjectPdf
from designs.office import chapters, notes, project_pdf, saving
from designs.office.project_pdf import launch
from designs.pdf import html_to_pdf
from tests.builders import design
from tests.office.support import add, change_the_catalogue, pages_of, strip


def download(office, job):
    return office.reader.get(job.get_absolute_url(), {"download": ""})


def built(office, short=True, first=None):
    job = project_pdf.start(office.project, short)
    project_pdf.build(job)
    return pages_of(download(office, job).content, first)


def test_one_pdf_for_the_project(office):
    add(office, "A failing one", N=20)
    job = project_pdf.start(office.project)
    assert project_pdf.start(office.project) == job
    assert "<progress" in office.reader.get(job.get_absolute_url()).text
    project_pdf.build(job)
    book = PdfReader(BytesIO(download(office, job).content))
    assert "1 of 2 connections does not pass" in book.pages[0].extract_text()
    marks = {
        entry.title: book.get_destination_page_number(entry) for entry in book.outline if not isinstance(entry, list)
    }
    assert marks["A failing one"] == 2
    assert "Secret mark" in book.pages[marks["Secret mark"]].extract_text()
    assert f"draft {marks['Secret mark'] + 1}" in book.pages[1].extract_text()


def test_the_short_form_has_a_page_for_each_in_natural_order(office):
    add(office, "Node 10", concrete={"gamma_c": 1.2})
    add(office, "Node 2")
    address = office.reader.post(f"/projects/{office.project.id}/pdf/", {"short": ""}).url
    project_pdf.build(job := ProjectPdf.objects.get())
    assert address == job.get_absolute_url()
    cover, contents, *pages = pages_of(download(office, job).content)
    assert "1 of 3 connections passes only with limits" in cover and "Passes, with limits" in contents
    assert all(mark in page for mark, page in zip(["Node 2", "Node 10", "Secret mark"], pages, strict=True))
    assert all(f"Page {number}" in page for number, page in enumerate(pages, start=3))
    assert "1, draft 3 Node 10" in contents


def test_a_running_job_is_joined_only_while_it_describes_the_project(office):
    jobs = [project_pdf.start(office.project), project_pdf.start(office.project, short=True)]
    for change in (lambda: add(office, "New"), change_the_catalogue):
        change()
        jobs.append(project_pdf.start(office.project))
    assert len(set(jobs)) == 4


@pytest.mark.parametrize("what", ["a save", "the catalogue"])
def test_a_change_during_the_build_leaves_one_state_that_says_it_is_outdated(office, monkeypatch, what):
    def meanwhile(*args):
        monkeypatch.setattr(chapters, "_chapter", chapter)
        if what == "a save":
            saving.save(office.connection, 1, services.read_design(design(N=34.6)).data, {}, "Colleague")
        else:
            change_the_catalogue()
        return chapter(*args)

    chapter = chapters._chapter
    add(office, "A first one")
    monkeypatch.setattr(chapters, "_chapter", meanwhile)
    monkeypatch.setattr("designs.office.reverifying.BATCH", 1)
    cover, *pages = built(office)
    assert "2 of 2 connections pass" in cover and "Outdated" in cover
    assert not any("Fails" in page for page in pages)
    job = ProjectPdf.objects.get()
    assert "This PDF is outdated" in office.reader.get(job.get_absolute_url()).text
    assert "-outdated.pdf" in download(office, job)["Content-Disposition"]
    [cover] = built(office, first=1)
    assert "1 of 2 connections does not pass" in cover and "Outdated" not in cover


def test_the_cover_passes_only_what_both_the_note_and_today_pass(office, monkeypatch):
    notes.issue(office.connection.latest, "Engineer", "")
    change_the_catalogue()
    cover, contents, slip, first = built(office, short=False, first=4)
    assert "1 of 1 connections does not pass" in cover and "issued note says: Passes at 50 %" in contents
    assert "no longer passes" in slip and "Issued" in first

    saving.save(office.connection, 1, office.connection.latest.design, {}, "Engineer")
    with monkeypatch.context() as patch:
        patch.setattr("designs.note.html_to_pdf", lambda html: b"%PDF")  # the short form never opens it
        notes.issue(office.connection.latest, "Engineer", "")
    change_the_catalogue(pull_out=17.3)
    cover, contents, page = built(office)
    assert "1 of 1 connections does not pass" in cover and "issued note says: Fails at 200 %" in contents
    assert "says otherwise: Fails at 200 %" in page


def test_a_plain_pass_of_an_earlier_release_is_told_its_limits(office):
    Connection.objects.update(archived=True)
    limited = add(office, "Low factor", concrete={"gamma_c": 1.2})
    stated = {"verdict": "pass", "utilisation": limited.utilisation, "warnings": []}
    fields = {"version": "1.1.0", "catalogue_revision": 1, "anchor": {"own": True}, "checked_by": "A. Checker"}
    IssuedNote.objects.create(revision=limited.latest, result=stated, pdf=html_to_pdf("<p>Plain</p>"), **fields)
    assert "Today:" in office.reader.get(f"{limited.get_absolute_url()}history/").text
    _, _, slip, note = built(office, short=False, first=4)
    assert "another result than today’s" in slip and "with limits" in slip and "Plain" in note
    _, _, page = built(office)
    assert "says otherwise" in page and "A. Checker" not in page


def test_connections_without_a_result_block_nothing(office):
    saving.create(office.project, design("elsewhere/M12"), {"mark": "Imported"}, "Engineer")
    add(office, "Unloaded", loads=[{}])
    add(office, "Thin", **strip(6))
    cover, contents, *pages = built(office)
    assert "2 of 4 connections do not pass" in cover and "no verdict: Unloaded" in cover and len(pages) == 2
    assert "not in the catalogue" in contents and "Plate too thin" in contents and "Plate too thin" in pages[1]


def test_a_builder_that_dies_is_noticed(office, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", lambda *args, **options: SimpleNamespace(wait=lambda: -9))
    monkeypatch.setattr(project_pdf, "Thread", lambda target, args, **_: SimpleNamespace(start=lambda: target(*args)))
    monkeypatch.setattr(project_pdf.db.connection, "close", lambda: None)
    launch(killed := project_pdf.start(office.project))
    with_its_server = project_pdf.start(office.project)
    assert with_its_server != killed
    ProjectPdf.objects.filter(id=with_its_server.id).update(updated=timezone.now() - timedelta(minutes=2))
    for job in (killed, with_its_server):
        page = office.reader.get(job.get_absolute_url()).text
        assert "stopped before it was done" in page and "Build it again" in page
