"""The plate study through the command, the workbench and the note."""

import json
import re
from io import BytesIO, StringIO
from xml.etree import ElementTree

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from designs import plate_check
from designs.note import note_html, render_note
from designs.plate_map import draw_contact_map, draw_stress_map
from designs.workbench.form import inputs_from
from holdfast import workers
from tests.builders import design
from tests.engine.plates import M12, RHS, post, read, strip, study

pytestmark = pytest.mark.django_db


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.setattr("designs.management.design_command.prepare", lambda: None)

    def call(data, *options):
        (tmp_path / "design.json").write_text(json.dumps(data), encoding="utf-8")
        printed = StringIO()
        try:
            call_command("plate", tmp_path / "design.json", *options, stdout=printed)
        except SystemExit as stop:
            return stop.code, printed.getvalue()
        return 0, printed.getvalue()

    return call


def test_the_command_exits_with_0_only_where_the_plate_holds(command):
    status, text = command(strip(f_y=200), "--json")
    answer = json.loads(text)
    # At 8 mm, 104 · (12/8)² = 234 is too much.
    assert (status, answer["verdict"], answer["thickness_needed"]) == (0, "holds", 10)
    assert [(one["x"], one["y"], round(one["N"])) for one in answer["loads"][0]["anchors"]] == [(-90, 0, 4), (90, 0, 4)]
    status, text = command(strip(5))
    assert status == 1 and "Plate too thin: needs" in text and "(2.50)" in text
    assert command(design()) == (1, "Plate not checked: needs a profile, the plate’s size and the plate’s thickness.\n")
    with pytest.raises(CommandError, match="profile: anchor 1 lies under") as refusal:
        command(post(profile=RHS | {"b": 182, "h": 142}))
    assert refusal.value.returncode == 2


def banner_key(client, inputs):
    return re.search(r'data-plate="pending"\s+data-key="(\w+)"', client.post("/workbench/", inputs).text)[1]


def test_the_panel_answers_for_the_verdict_on_display(client):
    name = '<b id="x">'
    inputs = inputs_from(read(strip(10, gap=20, clamped=True) | {"loads": [{"name": name, "N": 8}]}).data)
    answer = client.post("/workbench/plate/", inputs).json()
    assert (answer["key"], answer["state"]) == (banner_key(client, inputs), "too-thin")
    assert '{"plate.thickness": "15"}' in answer["line"]
    assert "<svg" in answer["panel"] and name not in answer["panel"] and "style=" not in answer["panel"]
    assert answer["key"] != banner_key(client, inputs | {"plate.thickness": "11"})


def test_the_top_of_the_ranking_is_studied_at_its_depth(client):
    inputs = inputs_from(read(strip(anchor="hilti-hit-hy-200/M12")).data) | {"anchor": "", "view.kind": "Bonded anchor"}
    shown = re.search(r'"anchor": "([^"]+)"', client.post("/workbench/", inputs).text.partition('id="state"')[2])[1]
    assert client.post("/workbench/plate/", inputs | {"view.shown": shown}).json()["key"] == banner_key(client, inputs)


def test_bad_inputs_and_a_busy_server_give_no_study(client, monkeypatch):
    inputs = inputs_from(read(strip()).data)
    assert client.post("/workbench/plate/", inputs | {"plate.lx": "wide"}).json() == {"key": ""}

    def busy(*_):
        raise workers.Busy

    monkeypatch.setattr(workers.STUDY, "run", busy)
    assert client.post("/workbench/plate/", inputs)["Retry-After"] == "2"


def test_the_map_shows_the_contact_at_the_tips_and_red_only_past_f_y():
    for f_y, is_red in ((235, False), (80, True)):
        document = read(strip(f_y=f_y))
        found = plate_check.study(document, thinner=False).governing_map
        assert bool(found.above[-1]) == is_red and found.levels[-1] == f_y
        assert abs(found.peak[0]) < 20 and min(abs(x) for line in found.contact for x, _ in line) > 100
        svg = f"<both>{draw_stress_map(document.design, found)}{draw_contact_map(document.design, found)}</both>"
        texts = [text.text for text in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]
        assert texts.count("(2.50)") == 2 and f"{f_y}, yield" in texts and len(svg) < 30_000
    assert study(strip(gap=20, clamped=True), thinner=False).governing_map.contact == ()


@pytest.fixture(scope="module")
def pages_of_a_thin_plate():
    pdf = render_note(read(strip(5, anchor=M12)))
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def test_the_plate_study_stands_on_page_one_and_limits_the_pass(pages_of_a_thin_plate):
    assert "Passes, with limits" in pages_of_a_thin_plate[0] and "Plate too thin" in pages_of_a_thin_plate[0]


def test_the_note_shows_the_study(pages_of_a_thin_plate):
    text = " ".join(pages_of_a_thin_plate)
    assert all(words in text for words in ("235, yield", "(2.50)", "on the concrete", "Welds", "No vendor figure"))


def test_screen_and_paper_say_beside_the_verdict_what_is_not_studied(client):
    document = read(strip() | {"loads": [{"N": 5}] * 9})
    answer = client.post("/workbench/plate/", inputs_from(document.data)).json()
    assert "8 of 9 cases not studied" in answer["line"] and "includes 6\u00a0% for the grid" in answer["panel"]
    verdict, _, rest = note_html(document).partition('class="figure"')
    assert "Not studied: 8 of 9 load cases" in verdict and "Prying and the plate’s stress may leave less" in rest
