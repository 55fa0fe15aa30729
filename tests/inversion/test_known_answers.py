"""SYNTHETIC bodies, whose gravity comes from choclo, through the steps that real data take."""

import numpy as np
import pytest

from mooncrust.constants import MGAL
from mooncrust.inversion import interpretation
from mooncrust.inversion.areas import area_statistics, invert_data
from mooncrust.inversion.depths import area_depths
from mooncrust.inversion.lcurve import resolved
from mooncrust.inversion.mesh import Mesh
from peers import choclo_gravity

MESH = Mesh(60, 30, 10e3, 2e3)
SETTINGS = {"beta": None, "error_floor": 0.02, "depth_offset_km": 0, "local_errors": False}


def inverted(prism, contrast, **settings):
    x, y = np.meshgrid(MESH.centres, MESH.centres)
    data = choclo_gravity(x, y, [prism], [contrast])
    noise = np.random.default_rng(0).normal(0, 0.02 * data.std(), data.shape)
    return invert_data(MESH, data + noise, 0 * data, SETTINGS | settings)


def centre(body):
    return [float((body * body[axis]).sum() / body.sum()) for axis in ("east", "north", "depth")]


def test_a_buried_plug_comes_back_with_its_mass_and_place():
    model = inverted(1e3 * np.array([-30, 90, -80, 40, -45, -15]), 600)
    density, found = model["density"], area_statistics(model)
    assert found["chi_squared"] == pytest.approx(1, abs=0.05)
    near = density.sel(east=slice(-120, 180), north=slice(-170, 130))
    assert float(near.sum()) * 10 * 10 * 2 == pytest.approx(600 * 120 * 120 * 30, rel=0.1)
    east, north, depth = centre(density.where(density > density.max() / 2, 0))
    assert [east, north] == pytest.approx([30, -20], abs=2)
    assert 15 < depth < 50  # the smoothest model is too deep: gravity does not fix depth
    assert found["peak_mean"] == pytest.approx(600, rel=0.1)


def test_a_dike_comes_back_with_its_mass_and_place():
    model = inverted(1e3 * np.array([30, 50, -300, 300, -30, -2]), 300)
    section = model["density"].sel(north=slice(-100, 100))
    assert float(section.mean("north").sum()) * 10 * 2 == pytest.approx(300 * 20 * 28, rel=0.1)
    assert centre(section.where(section > section.max() / 2, 0))[0] == pytest.approx(40, abs=2)
    found = area_statistics(model)
    assert found["peak_top_km"] < 10
    assert found["peak_mean"] == pytest.approx(300, rel=0.1)


def test_a_uniform_crust_keeps_its_amplitude_where_errors_are_ten_times_larger():
    mesh, rng = Mesh(80, 30, 10e3, 2e3), np.random.default_rng(0)
    true = interpretation.synthetic_crusts(mesh, rng)["continuous"]
    data = mesh.gravity(true)
    errors = data.std() * np.broadcast_to(np.where(mesh.centres < 0, 0.01, 0.1), data.shape)
    model = invert_data(mesh, data + rng.normal(0, errors), errors, SETTINGS)
    found, true = (np.split(resolved(v, mesh), 2, axis=2) for v in (model["density"].values, true))
    quiet, noisy = (f.std() / t.std() for f, t in zip(found, true, strict=True))
    assert noisy == pytest.approx(quiet, rel=0.05)


def test_a_given_beta_is_used_and_the_curve_spans_it():
    prism = 1e3 * np.array([0, 20, 0, 20, -10, -2])
    fitted = area_statistics(inverted(prism, 300))
    smooth = area_statistics(inverted(prism, 300, beta=100 * fitted["beta"]))
    assert smooth["beta"] == 100 * fitted["beta"]
    assert smooth["chi_squared"] > 2
    assert smooth["density_std"] < smooth["density_std_beta_tenth"] < fitted["density_std"]


def test_noise_alone_is_not_fitted():
    mesh = Mesh(20, 10, 10e3, 2e3)
    noise = np.random.default_rng(0).normal(0, MGAL, (20, 20))
    found = area_statistics(invert_data(mesh, noise, np.full((20, 20), 1.1 * MGAL), SETTINGS))
    assert found["variance_explained"] < 0.3


def test_meshes_of_any_depth_fit_one_dike_with_different_contrasts():
    rows = list(area_depths(inverted(1e3 * np.array([30, 50, -300, 300, -20, -2]), 300), SETTINGS))
    assert [row["mesh_depth_km"] for row in rows] == [20, 30, 40, 60]
    assert [row["chi_squared"] for row in rows] == pytest.approx([1] * 4, abs=0.06)
    assert rows[0]["peak_mean"] > 1.2 * rows[-1]["peak_mean"]
