import json
import pickle
from dataclasses import replace
from html import unescape
from io import BytesIO
from random import Random
from re import sub
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from django.conf import settings
from django.core.management import call_command
from pypdf import PdfReader

from designs import catalogue, services
from designs.drawing import draw
from designs.engine import explanation, standard
from designs.engine.formula import Recorder
from designs.note import NoteHeader, examine, note_html, render_note, short_notes_pdf
from designs.pdf import html_to_pdf, own_file
from designs.workbench.controls import EXAMPLE
from holdfast import workers
from tests.builders import OWN, design, random_design

pytestmark = pytest.mark.django_db

ROD = "hilti-hit-hy-200/M12"
WEDGE = "hilti-hst3/M12/70"
PLATE = {"lx": 240, "ly": 240, "thickness": 15}


def words(data):
    return " ".join(unescape(sub("<[^>]+>", "", note_html(services.read_design(data)))).split())


def pages_of(pdf, count=None):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages[:count]]


def lacking(text, *expected):
    return [part for part in expected if part not in text]


def test_a_failing_note_says_so_on_every_page():
    labels = {"project": "Żółć <b>Ωμέγα</b> Мост", "connection": "B1"}
    data = EXAMPLE | {"anchor": "wurth-w-bs/6/44", "labels": labels}
    pages = pages_of(render_note(services.read_design(data)))
    assert 3 <= len(pages) <= 5
    for number, text in enumerate(pages, start=1):
        for expected in (
            "Fails",
            labels["project"],
            f"Page {number} of {len(pages)}",
            f"Catalogue revision {catalogue.current().revision}",
        ):
            assert expected in text


def test_errata_and_decided_points_appear_only_where_they_matter():
    wedge = {"anchor": "wurth-w-fa/M12/65", "method": "datasheet"}
    text = words(design(**wedge, concrete={"class": "C50/60", "dense_reinforcement": True}))
    assert "Erratum: Concrete factor" in text and "Decided. The sheet omits shell spalling" in text
    assert "Erratum" not in words(design(**wedge)) and "Decided." not in words(design(**wedge))


def test_own_values_refusals_and_long_lists():
    assert "entered by the user" in words(design(OWN))
    assert "Needs c ≥ 50, has 40" in words(design(edges={"left": 40}))
    assert "Of 500 load cases, 25 are listed" in words(design(loads=[{"N": n / 100} for n in range(500)]))


def test_a_pass_with_limits_says_so_on_every_page_and_names_them_on_the_first():
    document = services.read_design(design(concrete={"class": "C16/20"}))
    pages = pages_of(render_note(document))
    assert all("Passes, with limits" in page for page in pages) and "Concrete below C20/25" in pages[0]
    assert "with limits" not in words(design())


def test_page_one_keeps_the_utilisations_under_a_letterhead_and_limits():
    header = NoteHeader("Project", "B1", "1", "Author", client="Client", team="Team", letterhead="Street\nTown\nPhone")
    data = EXAMPLE | {"anchor": ROD, "concrete": EXAMPLE["concrete"] | {"gamma_c": 1.4, "class": "C60/75"}}
    findings = examine(services.read_design(data), study=None)
    (first,) = pages_of(render_note(findings.document, header, findings), count=1)
    assert first.count("Limit.") == 2 and "Bearing under the plate, in" in first


def test_the_assumptions_are_listed():
    assert lacking(words(design()), "Assumed", "rigid", "Annex A", "fatigue") == []


def test_without_loads_there_is_no_verdict():
    text = words(design(loads=[{}]))
    assert "No loads" in text and "Passes" not in text and "%" not in text and "Do not order" in text


def test_a_bonded_anchor_states_its_depth_conditions_and_mortar():
    # Cracked bond with ψ_sus = 1: 8 · π · 12 · h_ef / 1.5 = 25 kN at h_ef = 124.3.
    use = {"sustained": 0.4, "temperature_long": 40, "temperature_short": 70}
    data = design(ROD, concrete={"cracked": True}, use=use, N=25, plate={"thickness": 10})
    expected = "hef = 130 mm", "αsus = 0.4", "40 °C long-term and 70 °C short-term", "Ø14 mm, 130 mm deep"
    assert lacking(words(data), *expected, "At least 158 mm", "5.31 ml") == []
    assert examine(services.read_design(data)).document.data["depth"] == 130


def test_the_note_asks_for_a_check_of_the_sources_until_one_is_recorded(anchors):
    asked = "Check the anchor’s values against its current ETA"
    assert lacking(words(design(WEDGE)), asked, "ETA-98/0001", "Second-hand", "From the maker", "lower bounds") == []
    checked = replace(anchors[WEDGE].provenance, checked_by="An admin", checked_on="2026-01-31")
    document = services.read_design(design(WEDGE), anchors={WEDGE: replace(anchors[WEDGE], provenance=checked)})
    assert asked not in note_html(document) and "by An admin, on 2026-01-31" in note_html(document)
    assert "current ETA" not in words(design(next(code for code in anchors if code.startswith("ramset"))))


def test_loads_stand_as_entered_and_as_moved():
    data = design(sx=[150], plate=PLATE, load_point={"z": 1100}, loads=[{"name": "Rail", "Vx": 1, "factor": 1.5}])
    assert "Rail 1.5 as enteredas moved 001.51.5000001.6500" in words(data)  # My = 1.5 · 1.1


def test_a_gap_shows_its_compressed_anchors_and_a_bed_its_bearing():
    over_a_gap = words(design(ROD, sx=[200], plate=PLATE | {"gap": 30}, My=1))
    assert lacking(over_a_gap, "open gap of 30 mm", "−5.00", "is in compression", "Push-in") == []
    assert "Bearing under the plate, in Dead: 1.00 N/mm², within" in words(
        design(plate=PLATE, loads=[{"name": "Dead", "N": -57.6}])
    )


def test_each_situation_has_its_case_conditions_and_working():
    loads = [
        {"name": "Gale", "N": 12},
        {"name": "Shaking", "N": 1, "situation": "seismic-c1"},
        {"name": "Hot", "N": 0.1, "situation": "fire-r60"},
    ]
    text = words(design(WEDGE, loads=loads))
    assert lacking(text, "Shaking governs", "Hot governs", "plastic hinge", "accidental", "αeq") == []


def test_the_worst_case_comes_first_among_the_anchor_forces():
    forces = words(design(WEDGE, loads=[{"name": "Sway", "Vx": 1}, {"name": "Lift", "N": 15}])).split("Anchor forces")[
        1
    ]
    assert forces.index("Load case Lift") < forces.index("Load case Sway")


def test_a_step_is_worked_out_once_and_then_referred_to():
    cone, _, pry_out = words(design(WEDGE, N=5, Vx=5)).rpartition("Pry-out: ")
    assert "11 · √20 · 701.5/1000 = 28.81 kN" in cone
    assert "As worked out aboveN0Rk,c = 28.81 kN" in pry_out and "701.5" not in pry_out


def test_findings_are_not_verified_again(monkeypatch):
    document = services.read_design(design(loads=[{"N": n / 100} for n in range(500)]))
    findings = examine(document)
    monkeypatch.setattr(explanation, "verify", None)
    assert "Passes" in note_html(document, findings=findings)
    assert findings.listed_cases == tuple(range(475, 500))


def test_the_short_form_takes_one_page_whatever_it_holds():
    wordy = "Much too wordy " * 19
    loads = [{"name": wordy, "N": 9, "Vx": -2, "My": 1, "situation": "seismic-c1"}] * 6
    crowded = design(ROD, sx=[150], sy=[150], edges={"left": 200}, plate=PLATE, load_point={"z": 90}, loads=loads)
    warned = crowded | {"load_source": {"warnings": [f"{number} {wordy}" for number in range(20)]}}
    pending = SimpleNamespace(verdict="pending", summary="The plate has not been studied yet.")
    notes = [
        (examine(services.read_design(data), study), NoteHeader(connection=f"Mark {number}", notice=notice))
        for number, (data, study, notice) in enumerate(
            [(design(), None, ""), (design(N=99), None, "Was issued"), (crowded, pending, ""), (warned, None, "")]
        )
    ]
    plain, failing, full, limited = pages_of(short_notes_pdf(notes))
    assert lacking(plain, "Mark 0", "Passes at") == lacking(failing, "Mark 1", "Fails at", "Was issued") == []
    assert lacking(full, "Mark 2", "Passes, with limits", "not been studied") == []
    assert all("Hole: Ø" in page for page in (plain, full, limited))  # the last words
    assert lacking(limited, "Mark 3", "more: see the full note") == [] and "Fails" not in plain + full


def test_the_command_writes_the_short_form(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(design(N=8.65)), encoding="utf-8")
    call_command("note", str(tmp_path / "a.json"), "-o", str(tmp_path / "a.pdf"), "--short")
    (page,) = pages_of((tmp_path / "a.pdf").read_bytes())
    assert "Passes at 50 %" in page and "Short form" in page


def test_one_expression_gives_the_number_and_the_line():
    calc = Recorder()
    assert calc(standard.psi_re_N, 68) == pytest.approx(0.84)
    step = calc.steps[0]
    assert (step.symbol, step.result) == ("ψ<sub>re,N</sub>", "0.84")
    assert step.numbers == "min(1; 0.5 + 68/200)"
    assert step.formula == step.numbers.replace("68", "h<sub>ef</sub>")


@pytest.mark.parametrize("seed", range(4))
def test_any_design_can_be_drawn_and_written_out(anchors, seed):
    rng = Random(seed)
    for anchor in list(anchors.values())[seed::4]:
        method = rng.choice(["auto", "datasheet"])
        document = services.read_design(random_design(rng, anchor, centric=rng.random() < 0.7, method=method))
        findings = examine(document)
        drawing = draw(document.design, findings.explanation)
        assert len(ElementTree.fromstring(drawing.plan).findall("{*}circle")) == document.design.layout.count
        assert "nan" not in drawing.plan + "".join(drawing.sections) and "inf" not in drawing.plan
        assert anchor.name in unescape(note_html(document, findings=findings))


def test_weasyprint_gets_only_our_own_files(tmp_path):
    static = settings.RESOURCES / "static"
    assert own_file((static / "icon.svg").as_uri()) == static / "icon.svg"
    for url in ("https://example.invalid/a.png", f"{static.as_uri()}/../manage.py"):
        with pytest.raises(ValueError, match="own files"):
            own_file(url)
    (tmp_path / "a.css").write_text("p::after { content: 'leaked' }", encoding="utf-8")
    pdf = html_to_pdf(f'<link rel="stylesheet" href="{(tmp_path / "a.css").as_uri()}"><p>kept</p>')
    assert PdfReader(BytesIO(pdf)).pages[0].extract_text().splitlines()[0] == "kept"


def test_a_worker_gets_little_and_writes_the_same_note(monkeypatch):
    def in_a_worker(function, *arguments):
        job = pickle.dumps((function, arguments))
        assert len(job) < 20_000
        function, arguments = pickle.loads(job)
        return function(*arguments)

    document = services.read_design(design(ROD, sx=[150], plate=PLATE, N=25, My=1))  # its depth is searched
    findings = examine(document)
    monkeypatch.setattr(workers.BULK, "run", in_a_worker)
    monkeypatch.setattr("designs.note.html_to_pdf", str)
    assert render_note(document) == render_note(document, findings=findings) == note_html(document, findings=findings)
    assert f"Catalogue revision {catalogue.current().revision}" in render_note(document)
