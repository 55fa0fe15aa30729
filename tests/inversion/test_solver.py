import numpy as np
import pytest

from mooncrust.inversion import interpretation, lcurve
from mooncrust.inversion.geometry import flat_geometry_error
from mooncrust.inversion.mesh import Mesh
from mooncrust.inversion.solver import Inversion
from mooncrust.sphere.geometry import Site
from peers import choclo_gravity

MESH = Mesh(across=6, layers=3, cell=10e3, thickness=4e3)
SHAPE = (3, 6, 6)


def test_the_forward_model_matches_choclo():
    density = np.random.default_rng(0).normal(0, 100, SHAPE)
    z, y, x = (
        a.ravel() for a in np.meshgrid(-MESH.depths, MESH.centres, MESH.centres, indexing="ij")
    )
    prisms = np.column_stack([x - 5e3, x + 5e3, y - 5e3, y + 5e3, z - 2e3, z + 2e3])
    expected = choclo_gravity(x[:36], y[:36], prisms, density.ravel())
    np.testing.assert_allclose(MESH.gravity(density).ravel(), expected, rtol=1e-6)


@pytest.mark.parametrize(("beta", "offset"), [(1e-5, 0), (1e-3, 8e3), (1e-1, 0)])
def test_the_solution_matches_a_dense_solve(beta, offset):
    rng, cells = np.random.default_rng(0), np.eye(108).reshape(-1, *SHAPE)
    data, errors = rng.normal(0, 1e-4, (6, 6)), rng.uniform(5e-6, 3e-5, (6, 6))
    forward = np.array([(MESH.gravity(cell) / errors).ravel() for cell in cells]).T
    weighted = cells * 8e3 / (MESH.depths + offset)[:, None, None]
    terms = [weighted] + [
        20e3 * np.diff(weighted, axis=a) / d for a, d in ((1, 4e3), (2, 10e3), (3, 10e3))
    ]
    norm = np.hstack([term.reshape(108, -1) for term in terms]).T
    expected = np.linalg.solve(
        forward.T @ forward + beta * norm.T @ norm, forward.T @ (data / errors).ravel()
    )
    found = Inversion(MESH, data, errors, offset).solve(beta, tolerance=1e-10)
    np.testing.assert_allclose(found.density.ravel(), expected, atol=1e-6 * expected.std())
    assert found.model_norm == pytest.approx(np.sum((norm @ expected) ** 2))


def test_the_rough_sweep_follows_the_exact_one_and_fits_the_errors():
    mesh, rng = Mesh(24, 30, 10e3, 2e3), np.random.default_rng(0)
    true = interpretation.synthetic_crusts(mesh, rng)["continuous"]
    inversion = Inversion(mesh, mesh.gravity(true), np.array(1e-5))
    solution, curve = lcurve.invert(inversion)
    exact = [list(lcurve.describe(inversion, s).values()) for s in lcurve.sweep(inversion)]
    np.testing.assert_allclose(curve[:7], exact[:7], rtol=0.02)
    assert solution.misfit == pytest.approx(24**2, rel=0.03)
    assert curve["beta"].iloc[-2] < solution.beta < curve["beta"].iloc[1]
    recovered = interpretation.recovery(true, solution.density, mesh)
    assert recovered["correlation"] > 0.7
    assert recovered["amplitude_recovered"] == pytest.approx(1, abs=0.15)


def test_the_flat_geometry_error_grows_with_depth_and_is_the_same_on_a_pole():
    density = np.random.default_rng(0).normal(0, 100, (1, 16, 16)).repeat(2, axis=0)
    shallow, deep = (Mesh(16, 2, 60e3, thickness) for thickness in (1e3, 50e3))
    errors = [
        flat_geometry_error(mesh, density, Site(lat, 180))
        for mesh, lat in ((shallow, 0), (deep, 0), (deep, 90))
    ]
    assert errors[0] < errors[1] < 0.1
    assert errors[2] == pytest.approx(errors[1], rel=0.05)


def test_matrices_and_fast_transforms_give_one_solution(monkeypatch):
    mesh = Mesh(13, 4, 10e3, 3e3)  # padded to an odd width
    data = np.random.default_rng(0).normal(0, 1e-4, (13, 13))
    inversion = Inversion(mesh, data, np.array(1e-5))
    by_matrices = inversion.solve(1e-3, tolerance=1e-10).density
    monkeypatch.setattr("mooncrust.inversion.solver.SMALL_MESH", 0)
    expected = inversion.solve(1e-3, tolerance=1e-10).density
    np.testing.assert_allclose(by_matrices, expected, atol=1e-7 * expected.std())


@pytest.mark.parametrize("offset", [0, 8e3])
def test_a_few_vertical_shapes_give_the_full_solution(offset):
    mesh = Mesh(16, 30, 10e3, 2e3)
    data = mesh.gravity(np.random.default_rng(0).normal(0, 100, (30, 16, 16)))
    inversion = Inversion(mesh, data, 0.02 * data.std(), offset)
    full, few, rough = (
        each.solve(inversion.typical_beta / 100)
        for each in (inversion, inversion.reduced(lcurve.FINAL_ACCURACY), inversion.rough())
    )
    assert np.linalg.matrix_rank(few.density.reshape(30, -1)) < 15
    np.testing.assert_allclose(few.density, full.density, atol=2e-3 * full.density.std())
    assert rough.misfit == pytest.approx(full.misfit, rel=1e-3)
