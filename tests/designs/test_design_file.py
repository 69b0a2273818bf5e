import json
import tracemalloc
from random import Random

import pytest

from designs import services
from designs.schema import DesignError, validate
from designs.templatetags.figures import percent
from tests.builders import OWN, OWN_BONDED, design

pytestmark = pytest.mark.django_db

FLAT = {"shape": "flat", "b": 20, "h": 100}
BAD = [
    ("concrete.thickness", design(concrete={"thickness": -1})),
    ("concrete.thickness", design(concrete={"thickness": float("nan")})),
    ("concrete.thickness", design(concrete={"thickness": True})),
    ("concrete.thickness", design(concrete={"thickness": 10**400})),
    ("concrete.cracked", design(concrete={"cracked": "no"})),
    ("concrete.class", design(concrete={"class": "C21/26"})),
    ("concrete.edge", design(concrete={"edge": {"left": 50}})),
    ("concrete.edges.left", design(edges={"left": 0})),
    ("concrete.hollow_core_wall", design(concrete={"hollow_core_wall": 401})),
    ("layout.sx[1]", design(sx=[100, float("inf")])),
    ("layout.sx", design(sx=[100] * 10)),
    ("plate.lx", design(sx=[100], plate={"lx": 101.9})),
    ("plate.ly", design(plate={"lx": 100}, Mx=1)),
    ("plate.thickness", design(plate={"grout": 10})),
    ("loads", design(loads=[])),
    ("loads", design(loads=[{}] * 10_001)),
    ("loads[0].T", design(T=1)),
    ("loads[0].Vz", design(loads=[{"Vz": 1}])),
    ("loads[0].factor", design(loads=[{"factor": 0}])),
    ("loads[0].name", design(loads=[{"name": "a\0"}])),
    ("anchor", design("wurth-w-bs/10/69")),
    ("anchor", design(None)),
    ("anchor.h_ef", design(OWN | {"h_ef": None})),
    ("anchor.hef", design(OWN | {"hef": 1})),
    ("finish", design("wurth-w-fa/M6/40", finish="hot-dip")),
    ("finish", design(OWN, finish="zinc")),
    ("format", design(format=2)),
    ("depth", design(depth=80)),
    ("depth", design(OWN_BONDED, depth=80)),
    ("target_utilisation", design(target_utilisation=1.01)),
    ("use.sustained", design(use={"sustained": 1.01})),
    ("loads[0].situation", design(loads=[{"situation": "seismic"}])),
    ("anchor.N_Rk_p_ucr", design(OWN | {"N_Rk_p_ucr": None})),
    ("anchor.N_Rk_p_ucr", design(OWN | {"N_Rk_p_ucr": "none"})),
    ("anchor.N_Rk_p_ucr", design(OWN | {"N_Rk_p_ucr": -1})),
    ("anchor.N_Rk_p_cr", design(OWN_BONDED | {"N_Rk_p_cr": 20})),
    ("anchor.bond.tau", design(OWN_BONDED | {"bond": {"tau_Rk_ucr": 9, "tau": 5}})),
    ("anchor.seismic.C1.N_Rk_p", design(OWN | {"seismic": {"C1": {"N_Rk_s": 9}}})),
    ("anchor.seismic.C1.N_Rk_p", design(OWN | {"seismic": {"C1": {"N_Rk_s": 9, "N_Rk_p": "not-decisive"}}})),
    ("anchor.seismic.C2.tau_Rk", design(OWN_BONDED | {"seismic": {"C2": {"N_Rk_s": 9}}})),
    ("anchor.fire.R30.V_Rk_s", design(OWN | {"fire": {"R30": {"N_Rk_s": 1}}})),
    ("plate.thickness", design(plate={"gap": 10})),
    ("plate.thickness", design(plate={"shear_key": True})),
    ("plate.gap", design(plate={"gap": 10, "grout": 10, "thickness": 10})),
    ("plate.clamped", design(plate={"clamped": True})),
    ("plate.offset_x", design(sx=[100], plate={"lx": 200, "offset_x": -49.1})),
    ("plate.ly", design(plate={"lx": 100}, load_point={"z": 100}, Vx=1)),
    ("loads[0].T", design(load_point={"y": 10}, Vx=1)),
    ("profile", design(plate={"lx": 100, "ly": 100}, profile=FLAT, load_point={"x": 40.1})),
    ("profile.t_w", design(profile={"shape": "i", "b": 100, "h": 100, "t": 8})),
    ("profile.t", design(profile={"shape": "chs", "b": 40, "t": 20})),
    ("profile.turned", design(profile=FLAT | {"turned": 45})),
]


@pytest.mark.parametrize(("key", "data"), BAD, ids=[key for key, _ in BAD])
def test_bad_input_names_its_key(key, data):
    with pytest.raises(DesignError) as error:
        services.read_design(data)
    assert [problem.key for problem in error.value.problems] == [key]


def test_the_limits_themselves_are_allowed():
    data = design(sx=[100] * 9, plate={"lx": 902}, loads=[{}] * 10_000)
    assert len(services.read_design(data).design.loads) == 10_000


def test_a_moment_that_the_load_point_cancels_needs_no_plate():
    assert services.read_design(design(load_point={"y": 100}, N=3, Mx=-0.3)).design.is_centric


def test_a_profile_may_reach_the_plates_rim():
    data = design(plate={"lx": 100, "ly": 100}, profile=FLAT, load_point={"x": 40})
    assert services.read_design(data).design.profile.h == 100


@pytest.mark.parametrize(
    "flooded",
    [
        lambda keys: design() | keys,
        lambda keys: design(OWN | {"seismic": {"C1": keys}}),
        lambda keys: design(loads=[dict.fromkeys(list(keys)[:20], 0)] * 5000),
    ],
)
def test_a_flood_of_unknown_keys_is_refused_in_little_memory(flooded):
    data = flooded({f"k{number}": 0 for number in range(100_000)})
    tracemalloc.start()
    try:
        with pytest.raises(DesignError, match="k0: is not a known key"):
            validate(data)
        assert tracemalloc.get_traced_memory()[1] < 5 * 2**20
    finally:
        tracemalloc.stop()


def test_defaults_are_the_safe_ones():
    data = {"concrete": {"class": "C20/25", "thickness": 200}, "loads": [{"N": 1, "factor": 1.4}]}
    read = services.read_design(data, need_anchor=False).design
    assert read.concrete.cracked and read.concrete.dense_reinforcement and not read.plate.holes_filled
    assert (read.method, read.use.system, read.loads[0].N) == ("auto", "determinate", 1.4)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_as_editors_save_them(encoding):
    assert services.parse_json('{\r\n"name": "Stütze"}\r\n'.encode(encoding)) == {"name": "Stütze"}


@pytest.mark.parametrize(
    ("raw", "cause"),
    [(b"", "empty"), (b"{", "line 1"), (b'{"N": 1, "N": 2}', "N: is given twice"), (b"[" * 200_000, "nested"),
     ('"Мост"'.encode("cp1251"), "Save it as UTF-8"), (b" " * (10 * 2**20) + b"1", "10 MB")],
    ids=range(6),
)  # fmt: skip
def test_unreadable_files_say_why(raw, cause):
    with pytest.raises(DesignError, match=cause):
        services.parse_json(raw)


def test_brackets_count_against_the_limit_only_outside_names():
    assert services.parse_json(b'["' + b"[" * 600_000 + b'"]') == ["[" * 600_000]
    with pytest.raises(DesignError, match="more lists and objects"):
        services.parse_json(b"[" + b"[[]]," * 250_000 + b"0]")


def test_any_mutation_gives_an_error_or_a_finite_result():
    rng, results = Random(1), 0
    junk = [None, True, -1, 0, 1, 1e-300, 1e5, 1e300, "", "x", "\ud800", [], [1], {}, {"\ud800": 1}, [[]]]
    for _ in range(600):
        data = json.loads(
            json.dumps(design(OWN, sx=[99], edges={"top": 99}, plate={"lx": 200, "ly": 99}, N=1, Mx=1, T=1))
        )
        parent = rng.choice([data, data["anchor"], data["concrete"], data["layout"], data["plate"], data["loads"][0]])
        parent[rng.choice(list(parent))] = rng.choice(junk)
        try:
            document = services.read_design(data)
        except DesignError as error:
            assert str(error).encode()
        else:
            results += bool(json.dumps(services.result_json(services.verify(document), document), allow_nan=False))
    assert results > 30


@pytest.mark.parametrize(("utilisation", "shown"), [(0.07, "7"), (0.5001, "51"), (1, "100"), (1 + 1e-15, "101")])
def test_utilisation_is_shown_rounded_up(utilisation, shown):
    assert percent(utilisation) == f"{shown}\u00a0%"


def test_an_own_anchors_missing_values_are_named_together():
    lacking = {key: value for key, value in OWN.items() if key not in ("k8", "N_Rk_p_ucr")}
    with pytest.raises(DesignError) as error:
        validate(design(lacking))
    assert [problem.key for problem in error.value.problems] == ["anchor.k8", "anchor.N_Rk_p_ucr"]
