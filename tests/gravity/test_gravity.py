import numpy as np
import pytest

import synthetic
from literal import at_points, continued
from mooncrust.gravity import spectra
from mooncrust.gravity.field import GravityField, gravity_at, noise
from mooncrust.gravity.gradients import horizontal_tensor, largest_eigenvalue
from mooncrust.gravity.regression import Covariances
from mooncrust.gravity.relief import relief_gravity
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.transforms import Grid
from synthetic import LMAX, RADIUS


def mismatch(ours, theirs):
    return np.sqrt(
        (ours - theirs).coefficients.power()[1:] / theirs.at(ours.radius).power()[1:]
    ).max()


def test_relief_gravity_matches_pyshtools():
    assert (
        mismatch(relief_gravity(synthetic.shape(), LMAX) * synthetic.DENSITY, synthetic.gravity())
        < 1e-3
    )
    assert (
        mismatch(
            relief_gravity(synthetic.shape(), LMAX, 1) * synthetic.DENSITY, synthetic.gravity()
        )
        > 0.05
    )


def test_relief_of_varying_density_matches_pyshtools():
    density = synthetic.random_coefficients(10, 200, seed=5) + 2500
    theirs = synthetic.as_field(synthetic.relief_model(density))
    ours = relief_gravity(synthetic.shape(), LMAX, 6, Harmonics.from_cilm(density.coeffs))
    assert mismatch(ours, theirs) < 1e-4


def test_effective_density_is_the_true_one_at_every_degree():
    found = spectra.effective_density(synthetic.gravity(), relief_gravity(synthetic.shape(), LMAX))
    np.testing.assert_allclose(found[2:], synthetic.DENSITY, atol=0.5)


def test_gravity_at_each_points_own_radius():
    field, radii = synthetic.gravity(), RADIUS + np.array([-30e3, 0, 7e3, 30e3])
    lat, lon = np.array([90.0, -90, 3, 40]), np.array([0.0, 10, 180, -70])
    expected = [
        at_points(continued(field, radius, np.ones(LMAX + 1)), *point)
        for radius, *point in zip(radii, lat, lon, strict=True)
    ]
    np.testing.assert_allclose(gravity_at(field, lat, lon, radii), expected, rtol=1e-4)


def test_noise_has_the_coefficients_errors():
    errors = GravityField(Harmonics.from_cilm(np.full((2, 101, 101), 3.0)), RADIUS)
    drawn = noise(errors, np.random.default_rng(0)).coefficients.to_cilm()
    assert drawn[drawn != 0].std() == pytest.approx(3, rel=0.03)


def test_gradients_match_pyshtools_and_obey_laplace():
    model = synthetic.gravity_model().copy()
    model.coeffs[:, 0] = 0
    theirs = model.tensor(a=RADIUS, f=0, degree0=False, extend=False)
    grid = Grid(2 * LMAX + 2, 4 * LMAX + 4, "DH")
    ours = horizontal_tensor(synthetic.gravity(), grid, np.full((grid.rings, grid.columns), RADIUS))
    ours, tolerance = 1e9 * ours[:, 1:], 1e-6 * theirs.vzz.data.std()  # pyshtools skips the pole
    for mine, name in zip(ours, ("vxx", "vyy", "vxy"), strict=True):
        np.testing.assert_allclose(mine, getattr(theirs, name).data[1:], atol=tolerance)
    np.testing.assert_allclose(ours[0] + ours[1], -theirs.vzz.data[1:], atol=tolerance)
    theirs.compute_eigh()
    np.testing.assert_allclose(largest_eigenvalue(ours), theirs.eighh.data[1:], atol=tolerance)


def test_each_method_finds_what_it_is_named_for():
    h, wiggle, buried = np.random.default_rng(0).standard_normal((3, 500))
    b = h + 0.3 * wiggle
    g = 2500 * b + 400 * buried
    found = Covariances.from_samples(g, b, h, np.ones(500))
    assert np.corrcoef(g - found.density("correlation") * b, h)[0, 1] == pytest.approx(0, abs=1e-12)
    (slope, _), covariance = np.polyfit(b, g, 1, cov=True)
    assert found.density("roughness") == pytest.approx(slope)
    assert found.standard_error("roughness", 498) == pytest.approx(np.sqrt(covariance[0, 0]))
