"""The finite elements, against closed forms and against themselves."""

import random
from math import log, pi

import numpy as np
import pytest

from designs import services
from designs.engine.plate_study import trial
from designs.engine.plate_study.elements import Moments
from designs.engine.plate_study.model import Model, grid_of
from designs.engine.plate_study.stress import von_mises
from tests.builders import design
from tests.engine.plates import M12, SHAPES, as_studied, post, random_plate, read, solved, strip

E, G = 210_000, 210_000 / 2.6


def lift(solution, x, y):
    grid = solution.grid
    field = solution.displacements[: grid.nodes].reshape(len(grid.xs), len(grid.ys))
    return np.interp(y, grid.ys, [np.interp(x, grid.xs, column) for column in field.T])


def test_a_strip_pries_as_beam_theory_says():
    (found,) = solved(strip(), 1)
    assert found.tensions == pytest.approx([4.04, 4.04], rel=0.02)
    assert found.stress == pytest.approx(104, rel=0.06)
    assert found.compression == pytest.approx(2 * 4.04 - 5, rel=0.03)


def test_a_post_agrees_with_a_separate_plate_model():
    (found,) = solved(post(), 1)
    assert found.tensions == pytest.approx([0, 3.8, 3.2, 9.2], abs=0.1)
    assert found.stress == pytest.approx(155, rel=0.05)


@pytest.mark.parametrize("t", [0.5, 8, 30])
def test_a_cantilever_strip_bends_as_a_beam_however_thin(t):
    # Over a gap, each anchor takes 500 N at 290 mm from the profile's face.
    data = strip(t, N=1, lx=660, ly=30, gap=20, clamped=True)
    (found,) = solved(data | {"layout": {"sx": [600]}, "profile": {"shape": "flat", "b": 20, "h": 30}}, 1)
    deflection = 500 * 290**3 / (3 * E * 30 * t**3 / 12) + 500 * 290 / (5 / 6 * G * 30 * t)
    assert lift(found, 0, 0) - lift(found, 300, 0) == pytest.approx(deflection, rel=0.03)
    assert found.stress == pytest.approx(6 * 500 * 290 / (30 * t**2), rel=0.08)


@pytest.mark.parametrize("t", [2, 10])
def test_the_plate_inside_a_tube_is_a_clamped_circular_plate(t):
    # 10 kN on a circle of radius c at the centre of one of radius a.
    P, a, c, D = 10_000, 100, 12, E * t**3 / (12 * 0.91)
    tube = {"shape": "chs", "b": 2 * a + 30, "t": 15}
    (found,) = solved(design(M12, plate={"lx": 240, "ly": 240, "thickness": t, "gap": 20}, profile=tube, N=10), 1)
    bending = P / (16 * pi * D) * (a**2 - 0.75 * c**2 + c**2 * log(c / a))
    shear = P / (2 * pi * 5 / 6 * G * t) * (log(a / c) + 0.5)
    assert (lift(found, -a - 7, 0) + lift(found, a + 7, 0)) / 2 - lift(found, 0, 0) == pytest.approx(
        bending + shear, rel=0.05
    )
    # The centre's moment, less the mean over ±t of its parabola.
    moment = P / (4 * pi) * (1.3 * (log(a / c) + c**2 / (4 * a**2)) - 1.9 / (4 * c**2) * t**2 / 3)
    assert found.stress == pytest.approx(6 * moment / t**2, rel=0.05)


def test_each_moment_is_averaged_in_its_own_direction_and_outside_the_profile_only():
    (found,) = solved(post(), 1)
    grid, nothing = found.grid, np.zeros_like(found.stresses)
    spike = np.where(grid.under_steel, 1e9, 0.0)
    uniform = von_mises(grid, 10, Moments(1000 + spike, -500 + spike, 200 + spike))
    assert uniform[~grid.under_steel] == pytest.approx(0.06 * (1000**2 + 500_000 + 500**2 + 3 * 200**2) ** 0.5)
    # One row of cells along x, far from the profile and the rim.
    row, line = np.searchsorted(grid.ys, 70), nothing.copy()
    line[:, row] = 1000
    height = grid.ys[row + 1] - grid.ys[row]
    assert von_mises(grid, 10, Moments(line, nothing, nothing)).max() == pytest.approx(60 * height / 20)
    assert von_mises(grid, 10, Moments(nothing, line, nothing)).max() == pytest.approx(60)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_very_thick_plate_gives_the_rigid_forces(shape):
    data = random_plate(random.Random(f"thick {shape}"), shape)
    data["plate"]["thickness"] = 500
    rigid, (found,) = services.verify(read(data)).cases[0], solved(data, 1)
    forces = [anchor.N for anchor in rigid.anchors]
    assert found.tensions == pytest.approx(forces, abs=0.01 * max(map(abs, forces)))
    assert found.compression == pytest.approx(rigid.compression, rel=0.01)


def test_a_washer_cut_by_the_rim_and_a_plate_over_the_edge_keep_the_rigid_forces():
    data = post(500, plate={"lx": 400, "ly": 150}, edges={"left": 50})
    forces = [anchor.N for anchor in services.verify(read(data)).cases[0].anchors]
    assert solved(data, 1)[0].tensions == pytest.approx(forces, abs=0.01 * max(forces))


@pytest.mark.parametrize("seed", range(len(SHAPES)))
def test_halving_the_mesh_changes_little(seed):
    shape = SHAPES[seed]
    data = random_plate(random.Random(f"mesh {shape}"), shape)
    usual, document = as_studied(data), read(data)
    grid = grid_of(document.design, document.anchor, 0.5)
    halved = Model(document.design, document.anchor, grid).solve(document.design.loads[0], near=usual)
    assert halved.grid.nodes > 3 * usual.grid.nodes
    assert usual.tensions == pytest.approx(halved.tensions, abs=0.03 * abs(halved.tensions).max())
    assert halved.stress <= usual.stress <= 1.13 * halved.stress


def test_the_stress_at_a_tubes_extreme_is_not_read_a_cell_away():
    # Pressed onto the bed, where the moment falls steeply from the face.
    plate, tube = {"lx": 150, "ly": 150, "thickness": 8}, {"shape": "chs", "b": 48, "t": 8}
    usual, finer = solved(design(M12, sx=[100], sy=[100], plate=plate, profile=tube, N=-50, My=1), 1, 0.6)
    assert usual.stress == pytest.approx(finer.stress, rel=0.02)


def test_the_studys_stress_is_not_below_the_two_references():
    assert 104 <= as_studied(strip()).stress <= 1.03 * 104
    assert 155 <= as_studied(post()).stress <= 1.1 * 155


def test_a_coarsened_grid_gets_a_larger_allowance(monkeypatch):
    usual = as_studied(post())
    monkeypatch.setattr(trial, "_MOST_NODES", usual.grid.nodes // 2)
    coarsened = as_studied(post())
    assert coarsened.grid.coarseness == 1.6 and coarsened.stress > usual.stress


@pytest.mark.parametrize("shape", SHAPES)
def test_forces_and_moments_balance(shape):
    data = random_plate(random.Random(f"balance {shape}"), shape)
    (found,), built = solved(data, 2), read(data).design
    # The bed's pressure, summed again from the deflections on a raster of its own.
    x0, y0, x1, y1 = built.plate_outline.cut_to(built.member)
    xs, ys = (low + (np.arange(400) + 0.5) / 400 * (high - low) for low, high in ((x0, x1), (y0, y1)))
    pressure = np.maximum(0, -np.array([lift(found, x, ys) for x in xs])) * 30 / (96 + built.plate.grout)
    bed = pressure * (x1 - x0) * (y1 - y0) / 400**2 * (not built.plate.gap)
    x, y = np.array(built.layout.points).T
    load, size = built.loads[0], abs(found.tensions).sum() + found.compression
    assert found.tensions.sum() - bed.sum() == pytest.approx(load.N, abs=0.01 * size)
    assert found.tensions.sum() - found.compression == pytest.approx(load.N, abs=1e-4 * size)
    moments = found.tensions @ y - (bed @ ys).sum(), (xs @ bed).sum() - found.tensions @ x
    assert moments == pytest.approx((1000 * load.Mx, 1000 * load.My), abs=size)
    assert built.plate.gap or found.tensions.min() >= 0


@pytest.mark.parametrize("shape", SHAPES)
def test_a_mirrored_design_gives_mirrored_results(shape):
    data = random_plate(random.Random(f"mirror {shape}"), shape)
    data["profile"]["turned"] = 0
    data["profile"] |= {"b": 50, "h": 50} if shape == "chs" else {"b": 50, "h": 70}
    profile, (load,) = data["profile"], data["loads"]
    mirrored = data | {
        "concrete": data["concrete"] | {"edges": {"right": data["concrete"]["edges"].get("left")}},
        "layout": {"sx": data["layout"]["sx"][::-1], "sy": data["layout"]["sy"]},
        "plate": data["plate"] | {"offset_x": -data["plate"]["offset_x"]},
        "load_point": data["load_point"] | {"x": -data["load_point"]["x"]},
        "profile": profile | ({"turned": 90, "b": 70, "h": 50} if shape == "angle" else {"turned": 180}),
        "loads": [load | {"My": -load["My"]}],
    }
    (one,), (other,) = solved(data, 2), solved(mirrored, 2)
    assert other.tensions.reshape(2, -1)[:, ::-1].ravel() == pytest.approx(one.tensions, abs=1e-3)
    assert other.stresses[::-1] == pytest.approx(one.stresses, abs=1e-3 * one.stress)
