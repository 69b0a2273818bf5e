import json
import re
from html import unescape

import pytest

from designs import services
from designs.note import note_html
from designs.office import saving
from designs.workbench.form import inputs_from
from tests.builders import OWN, design

pytestmark = pytest.mark.django_db


def ask(client, path, data, **view):
    inputs = inputs_from(services.read_design(data, need_anchor=False).data)
    response = client.post(f"/workbench/{path}/", inputs | {f"view.{name}": value for name, value in view.items()})
    assert response.status_code == 200
    return unescape(response.text).replace("\u00a0", " ")


def test_remedies_and_reserve_in_the_api(client):
    data = design(concrete={"thickness": 80}, N=8.65)
    answer = client.post("/api/v1/remedies", data, "application/json").json()
    remedy = next(remedy for remedy in answer["remedies"] if remedy["kind"] == "thickness")
    assert (answer["result"]["verdict"], remedy["changes"]) == ("not-permitted", {"concrete.thickness": 130})
    assert client.post("/api/v1/reserve", data, "application/json").json()["factor"] is None

    reserve = client.post("/api/v1/reserve", remedy["design"], "application/json").json()
    assert (reserve["factor"], reserve["at_factor"]["utilisation"]) == pytest.approx((2, 1))
    assert reserve["diagram"]["cases"][0]["curve"][0] == pytest.approx({"tension": 17.3, "shear": 0})


def test_the_note_has_the_reserve_and_says_what_is_held():
    html = note_html(services.read_design(design(loads=[{"name": "<b>wind", "N": 8.65}])))
    assert "Load factor 2.00" in html and "holds constant" in html and "Shear on all anchors" in html
    assert "<b>wind" not in html


def test_the_panel_names_what_is_in_the_way(client):
    assert re.search("No single change.*In the way: Pull-out", ask(client, "advice", design(N=900)))
    assert "carry nothing" in ask(client, "advice", design(N=-1))


def test_a_refusal_names_its_cause_and_keeps_the_ways_out_apart(client):
    data = design(
        "hilti-hst3/M12/70", plate={"lx": 99, "ly": 99, "thickness": 10, "grout": 30}, edges={"top": 150}, Vx=1
    )
    before, _, ways_out = ask(client, "advice", data).partition('id="ways-out"')
    assert "30 mm mortar bed" in before and "plate.shear_key" not in before
    assert "you must decide" in ways_out and '"plate.shear_key": "1"' in ways_out
    assert "◆ The shear key, and the moment from its embedded depth, are not verified." in ways_out


def test_advice_on_a_long_list_waits_to_be_asked_for(client):
    for cases, waits in ((1000, False), (1001, True)):
        data = design(sx=[300], sy=[300], loads=[{"N": 34.6}] * cases)
        assert ("Work it out" in ask(client, "advice", data)) == waits
    assert "Load factor 2.00" in ask(client, "advice", data, asked=1)


def test_up_to_four_anchors_are_compared_check_by_check(client):
    codes = "own wurth-w-bs/10/68 gone wurth-w-fa/M12/65 spit-screw/6/35 wurth-w-bs/8/43"
    html = ask(client, "compare", design(OWN, N=8.65), compare=codes)
    assert html.count('scope="col"') == 4 and "8/43" not in html
    row = re.search(r"Pull-out</th>(.*?)</tr>", html)[1]
    assert re.findall(r"\d+ %", row)[:2] == ["29 %", "50 %"]  # of 45/1.5, and of the sheet's 17.3


def test_the_search_goes_step_by_step_and_names_bad_input(client):
    data, progress = design(N=30), {"step": 0, "found": "[]"}
    for _ in range(9):
        html = ask(client, "layouts", data, lx=300, ly="300,5", maker="Ramset", **progress)
        if more := re.search(r'data-step="(\d)" data-found="(.*)"><progress', html):
            progress = {"step": more[1], "found": more[2]}
    assert "Fewest anchors" in html and "Würth" not in html
    assert json.loads(re.search(r'data-apply="({.*?})"', html)[1])["anchor"].startswith("ramset")
    assert "along y: must lie between" in ask(client, "layouts", data, lx=50, ly=49)
    assert "along x: 'wide' is not a number" in ask(client, "layouts", data, lx="wide", ly=50)
    assert "lost its place" in ask(client, "layouts", data, lx=50, ly=50, step=9)


def test_one_anchor_for_a_project(office):
    for mark, data in (
        ("Thin", design(concrete={"thickness": 80})),
        ("Heavy", design(N=17)),
        ("<Huge>", design(N=900)),
    ):
        saving.create(office.project, services.read_design(data).data, {"mark": mark}, "Engineer")
    response = office.reader.get(f"/projects/{office.project.id}/anchors/")
    stock = response.context["stock"]
    assert [mark for _, mark in stock.unserved] == ["<Huge>"] and "<Huge>" not in response.text
    assert [len(uses) for _, uses in stock.short_list] == [2, 1]  # none for an 80 mm slab takes 17 kN
    for use in stock.anchors[0].passes:
        page = office.engineer.get(f"/connections/{use.connection[0]}/", {"try": stock.anchors[0].code}).text
        assert "banner result pass" in page and f'"{stock.anchors[0].code}" selected' in page
    assert office.connection.latest.design["anchor"] == "wurth-w-bs/10/68"
