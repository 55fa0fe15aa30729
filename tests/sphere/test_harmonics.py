import ducc0
import numpy as np
import pyshtools as sh
import pytest

from literal import at_points, polar_points
from mooncrust.sphere import filters
from mooncrust.sphere.caps import cap_mean, overlap_factor
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.response import remove_response
from mooncrust.sphere.rotation import rotated
from mooncrust.sphere.transforms import Grid, evaluate
from synthetic import pixel_centres, random_coefficients, random_field

FIELD = random_field(20, 1, seed=3, slope=0)


def test_spectra_match_pyshtools():
    a, b = (random_coefficients(20, 1, seed) for seed in (1, 2))
    ours = Harmonics.from_cilm(a.coeffs)
    np.testing.assert_allclose(ours.to_cilm(), a.coeffs, atol=1e-15)
    np.testing.assert_allclose(ours.cross_power(Harmonics.from_cilm(b.coeffs)), a.cross_spectrum(b))


@pytest.mark.parametrize(
    "grid", [Grid.gauss(20), Grid.pixels(22), Grid(23, 44, "CC"), Grid(42, 84, "DH")]
)
def test_grids_match_pyshtools_and_come_back(grid):
    lon, lat = np.meshgrid(grid.longitude_deg, grid.latitude_deg)
    expected = at_points(FIELD.to_cilm(), lat.ravel(), lon.ravel()).reshape(lat.shape)
    np.testing.assert_allclose(grid.synthesise(FIELD), expected, atol=1e-10)
    np.testing.assert_allclose(evaluate(FIELD, lat, lon), expected, atol=1e-6)
    np.testing.assert_allclose(grid.analyse(expected, 20).alm, FIELD.alm, atol=1e-10)


@pytest.mark.parametrize(
    "grid", [Grid.gauss(260), Grid.pixels(270), Grid(273, 545, "CC", 10), Grid(260, 520, "DH", -5)]
)
@pytest.mark.parametrize("lmax", [20, 259, 300])
@pytest.mark.parametrize(("kind", "error"), [(complex, 1e-12), (np.complex64, 1e-6)])
def test_transforms_in_two_steps_equal_the_whole_ones(grid, lmax, kind, error):
    field = Harmonics(random_field(lmax, 1, seed=4, slope=0).alm.astype(kind))
    options = {"spin": 0, "lmax": lmax, "geometry": grid.geometry}
    options["phi0"] = np.radians(grid.first_longitude_deg)
    size = {"ntheta": grid.rings, "nphi": grid.columns}
    (values,) = ducc0.sht.synthesis_2d(alm=field.alm[None], **size, **options)
    (sums,) = ducc0.sht.adjoint_synthesis_2d(map=values[None], **options)
    for found, expected in (
        (grid.synthesise(field), values),
        (grid.summed(values, lmax).alm, sums),
    ):
        assert found.dtype == expected.dtype
        assert np.linalg.norm(found - expected) < error * np.linalg.norm(expected)


def test_values_of_another_grid_are_refused():
    with pytest.raises(ValueError, match="do not lie on"):
        Grid.gauss(260).analyse(np.ones((261, 1)), 0)


@pytest.mark.parametrize("cell", [(0, 0), (17, 35), (9, 0), (5, 20)])
def test_a_cap_mean_is_the_area_integral(cell):
    centre = [axis[cell] for axis in pixel_centres(18)]
    lat, lon, area = polar_points(*centre, 0, 14, 12, 30)
    expected = np.average(at_points(FIELD.to_cilm(), lat, lon), weights=area)
    assert cap_mean(FIELD, 14, Grid.pixels(18))[cell] == pytest.approx(expected, abs=1e-8)


def test_caps_one_radius_apart_share_39_percent():
    factor = overlap_factor(Grid.pixels(36), 10)
    shared = (factor[17 * 72 : 18 * 72] @ factor[15 * 72 : 16 * 72].T).diagonal()
    assert shared.mean() == pytest.approx(2 / 3 - np.sqrt(3) / (2 * np.pi), abs=0.02)


@pytest.mark.parametrize("radius_deg", [0.05, 0.5, 3, 60, 180])
def test_every_cap_finds_its_points(radius_deg):
    factor = overlap_factor(Grid.pixels(90), radius_deg)
    assert factor.indices.max() < factor.shape[1]


def test_rotation_matches_pyshtools():
    expected = sh.SHCoeffs.from_array(FIELD.to_cilm()).rotate(0, 10, 0, body=True)
    np.testing.assert_allclose(rotated(FIELD, [0, 36000, 0]).to_cilm(), expected.coeffs, atol=1e-10)
    moved = evaluate(rotated(FIELD, [0, 0, 36000]), np.array(5.0), np.array(40.0))
    assert moved == pytest.approx(evaluate(FIELD, np.array(5.0), np.array(30.0)), abs=1e-6)


def test_removing_the_response_turns_pixel_means_into_points():
    means = Grid.pixels(30 * 15).synthesise(FIELD).reshape(30, 15, 60, 15).mean(axis=(1, 3))
    grid = Grid.pixels(30)
    points = grid.synthesise(FIELD)
    assert np.abs(means - points).max() > 0.2
    np.testing.assert_allclose(remove_response(means, grid, "pixel_mean"), points, atol=0.005)


def test_filters():
    taper = filters.tapered_band_pass([10, 20, 40, 60])
    np.testing.assert_allclose(
        taper[[5, 10, 15, 20, 40, 50, 60]], [0, 0, 0.5, 1, 1, 0.5, 0], atol=1e-12
    )
    expected = [sh.gravmag.DownContFilterMA(degree, 80, 1737e3, 1700e3) for degree in range(1, 200)]
    np.testing.assert_allclose(filters.minimum_amplitude(199, 80, 1737 / 1700)[1:], expected)


@pytest.mark.parametrize(
    ("grid", "error"),
    [(Grid.gauss(200), 1e-11), (Grid.pixels(402), 1e-11), (Grid.pixels(240), 0.01)],
)
def test_plain_quadrature_gives_a_field_back(grid, error):
    field = random_field(200, 1, seed=3, slope=0)
    found = grid.integrated(grid.synthesise(field), 200)
    assert (found - field).power().sum() < error**2 * field.power().sum()
