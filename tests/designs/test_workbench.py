import json
from random import Random
from typing import get_args
from urllib.parse import parse_qsl

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pydantic import BaseModel

from anchors.quantities import FIRE_RATINGS
from designs import services
from designs.schema import DesignFile
from designs.workbench.fields import CELLS, FIELDS
from designs.workbench.form import document_from, inputs_from, query_for, read_number
from tests.builders import OWN, design, random_design

pytestmark = pytest.mark.django_db

INPUTS = {"concrete.class": "C20/25", "concrete.thickness": "200", "loads.0.N": "1"}


@pytest.mark.parametrize(
    ("text", "value"), [("1,5", 1.5), ("−2.5", -2.5), ("0,125", 0.125), ("1.250", 1.25), (",5", 0.5)]
)
def test_numbers_as_people_type_them(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["1,250", "1.000,5", "1 000", "nan", "inf", "1_0", "12mm"])
def test_doubtful_numbers_are_refused(text):
    with pytest.raises(ValueError, match=r"ambiguous|not a number"):
        read_number(text)


@pytest.mark.parametrize(("text", "sx"), [("150; 200,5", (150, 200.5)), ("150, 200", (150, 200)), ("2 x 80", (80, 80))])
def test_spacings(text, sx):
    assert document_from(INPUTS | {"layout.sx": text}).design.layout.sx == sx


def test_address_and_inputs_lose_nothing(anchors):
    rng = Random(2)
    for data in [
        design(OWN, loads=[{}, {"name": "a&b", "factor": 1.4}]),
        *(random_design(rng, a) for a in anchors.values()),
    ]:
        normal = services.read_design(data).data
        assert document_from(dict(parse_qsl(query_for(normal), keep_blank_values=True))).data == normal
    long = services.read_design(design(loads=[{"N": n} for n in range(101)])).data
    assert query_for(long) is None
    assert document_from(inputs_from(long)).data == long


BOND = {"tau_Rk_ucr": 15, "tau_Rk_cr": 8, "psi0_sus": 0.74}
FIRE = {rating: {"N_Rk_s": 4 - index, "V_Rk_s": 5 - index} for index, rating in enumerate(FIRE_RATINGS)}
EVERYTHING = {
    "concrete": {"face": "wall", "fixed": True, "hollow_core_wall": 30, "gamma_c": 1.4, "edge_reinforcement": True},
    "edges": {"left": 101, "right": 102, "bottom": 103, "top": 104},
    "sx": [200],
    "sy": [100, 110.5],
    "plate": {"lx": 300, "ly": 310, "thickness": 20, "gap": 25, "offset_x": -5, "offset_y": 7, "f_y": 355}
    | dict.fromkeys(["clamped", "shear_key", "edge_with_lever_arm", "restrained", "holes_filled"], True),
    "use": {"sustained": 0, "temperature_long": -5, "temperature_short": 80, "hole": "cored", "fire_on_edges": False},
    "load_point": {"x": 10, "y": -20, "z": 1100},
    "profile": {"shape": "i", "b": 100, "h": 96, "t": 8, "t_w": 5, "turned": 90, "name": "HEA 100"},
    "target_utilisation": 0.83,
    "loads": [{"N": -1.98171e-13}, {"name": "EQ", "situation": "static"}, {"Vx": 1, "situation": "fire-r90"}],
    "labels": {"project": "a", "connection": "b", "revision": "c", "author": "d"},
    "load_source": {
        "file": "a.csv",
        "mapping": "N = −FZ",
        "node": "25",
        "warnings": ["Envelopes; mind.", "<b> & more"],
    },
}


def seismic(key):
    return {name: {"N_Rk_s": 50, key: 6, "V_Rk_s": 20, "V_Rk_s_filled": 25} for name in ("C1", "C2")}


MECHANICAL = OWN | {"name": "X", "d_0": 14, "l_f": 90, "N0_Rk_sp": 40, "N_Rk_p_ucr": "not-decisive"}
MECHANICAL |= {"seismic": seismic("N_Rk_p"), "fire": FIRE}
BONDED = {key: value for key, value in OWN.items() if not key.startswith("N_Rk_p")}
BONDED |= {"bond": BOND, "seismic": seismic("tau_Rk")}


def keys_of(model, prefix=""):
    for name, field in model.model_fields.items():
        key = prefix + (field.alias or name)
        parts = list(models_in(field.annotation))
        yield from keys_of(parts[0], f"{key}.") if parts else [key]


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from models_in(argument)


def test_every_key_of_the_file_has_an_input_with_a_label_of_its_own():
    assert set(keys_of(DesignFile)) == {*FIELDS, "format", *(f"loads.{column}" for column in CELLS)} - {"anchor"}
    assert len({field.label for field in FIELDS.values()}) == len(FIELDS)


@pytest.mark.parametrize("chosen", [{"anchor": MECHANICAL}, {"anchor": BONDED}, {"anchor": None, "depth": 125}])
def test_every_key_survives_the_address(chosen):
    normal = services.read_design(design(**EVERYTHING | chosen), need_anchor=False).data
    assert document_from(dict(parse_qsl(query_for(normal), keep_blank_values=True))).data == normal


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"concrete.edges.lft": "50"}, "is not a known key"),
        ({"concrete.thickness": "1e999"}, "Thickness: must be a finite number"),
        ({"concrete.cracked": "maybe"}, "Cracked: must be true or false"),
        ({"loads.0.T": "1"}, "Load case 1, T: a single anchor cannot take torsion"),
        ({"anchor": "own"}, "Bolt diameter: is required"),
        ({"anchor": "<script>"}, "&lt;script&gt;"),
        ({"loads.stored": "[1"}, "Not valid JSON"),
    ],
)
@pytest.mark.parametrize("path", ["", "note/", "file/"])
def test_bad_input_gives_the_page_with_its_cause(client, path, change, message):
    page = client.post(f"/workbench/{path}", INPUTS | change).text
    assert message in page and "Passes" not in page


def test_a_bad_file_keeps_the_inputs(client):
    page = client.post("/workbench/open/", INPUTS | {"file": SimpleUploadedFile("a.json", b'{"edges": 1}')}).text
    assert "a.json was not opened" in page and 'name="concrete.thickness" value="200"' in page


def test_a_long_file_opens_with_its_worst_cases_first(client):
    raw = json.dumps(design(loads=[{"N": n / 100} for n in range(2000)])).encode()
    page = client.post("/workbench/open/", {"file": SimpleUploadedFile("a.json", raw)}).text
    assert page.index('id="case-1999"') < page.index('id="case-1998"') and "Page 1 of 80" in page


def test_an_oversized_request_is_refused(client, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 10
    assert client.post("/workbench/", INPUTS).status_code == 413


def test_a_live_update_takes_one_query(client, anchors, django_assert_num_queries):
    with django_assert_num_queries(1):
        fragment = client.post("/workbench/", INPUTS, headers={"HX-Request": "true"}).text
    assert "Passes" in fragment and "<html" not in fragment


def test_a_tick_shows_what_was_verified(client):
    page = client.get("/workbench/", INPUTS | {"concrete.cracked": " 0"}).text
    assert 'name="concrete.cracked" value="1" checked' not in page


def test_a_save_returns_the_history_s_ticket_only_with_its_own_revision(office):
    address = office.connection.get_absolute_url()
    saved = office.engineer.post(address, office.form | {"history": "1-2"}).url
    assert 'data-continues="1-2"' in office.engineer.get(saved).text
    assert office.owner.post(address, office.form | {"base": 2}).url == address
    assert 'data-continues=""' in office.engineer.get(saved).text
