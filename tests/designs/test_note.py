from html import unescape
from io import BytesIO
from random import Random
from re import sub
from xml.etree import ElementTree

import pytest
from django.conf import settings
from pypdf import PdfReader

from designs import catalogue, services
from designs.drawing import draw
from designs.engine import standard
from designs.engine.formula import Recorder
from designs.note import note_html, render_note
from designs.pdf import html_to_pdf, own_file
from designs.workbench.controls import EXAMPLE
from tests.builders import OWN, design, random_design

pytestmark = pytest.mark.django_db


def words(data):
    return unescape(sub("<[^>]+>", "", note_html(services.read_design(data))))


def test_a_failing_note_says_so_on_every_page():
    labels = {"project": "Żółć <b>Ωμέγα</b> Мост", "connection": "B1"}
    data = EXAMPLE | {"anchor": "wurth-w-bs/6/44", "labels": labels}
    pages = [page.extract_text() for page in PdfReader(BytesIO(render_note(services.read_design(data)))).pages]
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


def test_one_expression_gives_the_number_and_the_line():
    calc = Recorder()
    assert calc(standard.psi_re_N, 68) == pytest.approx(0.84)
    step = calc.steps[0]
    assert (step.symbol, step.result) == ("ψ<sub>re,N</sub>", "0.84")
    assert step.numbers == "min(1; 0.5 + 68/200)"
    assert step.formula == step.numbers.replace("68", "h<sub>ef</sub>")


def test_any_design_can_be_drawn_and_written_out(anchors):
    rng = Random(3)
    for anchor in anchors.values():
        method = rng.choice(["auto", "datasheet"])
        document = services.read_design(random_design(rng, anchor, centric=rng.random() < 0.7, method=method))
        drawing = draw(document.design, services.explain(document))
        assert len(ElementTree.fromstring(drawing.plan).findall("{*}circle")) == document.design.layout.count
        assert "nan" not in drawing.plan + "".join(drawing.sections) and "inf" not in drawing.plan
        assert anchor.name in unescape(note_html(document))


def test_weasyprint_gets_only_our_own_files(tmp_path):
    static = settings.RESOURCES / "static"
    assert own_file((static / "icon.svg").as_uri()) == static / "icon.svg"
    for url in ("https://example.invalid/a.png", f"{static.as_uri()}/../manage.py"):
        with pytest.raises(ValueError, match="own files"):
            own_file(url)
    (tmp_path / "a.css").write_text("p::after { content: 'leaked' }", encoding="utf-8")
    pdf = html_to_pdf(f'<link rel="stylesheet" href="{(tmp_path / "a.css").as_uri()}"><p>kept</p>')
    assert PdfReader(BytesIO(pdf)).pages[0].extract_text().splitlines()[0] == "kept"
