import numpy as np
import pyproj
import pytest
import shapely
from scipy import ndimage, stats

from mooncrust.constants import MOON_RADIUS
from mooncrust.sphere.geometry import Site
from mooncrust.sphere.polygons import area_fractions, on_sphere, outlines
from mooncrust.sphere.rasters import area_mean, neighbour_scatter
from mooncrust.sphere.statistics import Trend, effective_count
from synthetic import box

BAND = np.sin(np.radians(20))


@pytest.mark.parametrize("centre", [(90, 0), (-90, 40), (10, 180), (-35, 290)])
def test_the_local_plane_is_azimuthal_equidistant(centre):
    projection = pyproj.Proj(proj="aeqd", lat_0=centre[0], lon_0=centre[1], R=MOON_RADIUS)
    east, north = np.array([3e5, -9e5]), np.array([-2e5, 7e5])
    latitude, longitude = Site(*centre).to_sphere(east, north)
    np.testing.assert_allclose(projection(longitude, latitude), [east, north], atol=0.01)
    np.testing.assert_allclose(Site(*centre).to_plane(latitude, longitude), [east, north])


@pytest.mark.parametrize(
    ("rings", "share"),
    [
        ([box(-20, -20, 20, 20)], BAND / 9),
        ([box(160, -20, -160, 20)], BAND / 9),
        ([box(160, -20, 200, 20)], BAND / 9),
        ([box(340, -20, 20, 20)], BAND / 9),
        ([box(160, -20, -160, 20), box(170, -20, -170, 0)], BAND / 12),
        ([box(-180, -20, 180, 20)], BAND),
        ([[(lon, 60) for lon in range(0, 360, 30)]], (1 - np.sin(np.radians(60))) / 2),
        ([[(lon, -60) for lon in range(170, -190, -30)]], (1 - np.sin(np.radians(60))) / 2),
        ([box(-180, 60, 180, 90)], (1 - np.sin(np.radians(60))) / 2),
    ],
)
def test_polygons_keep_their_area_at_the_seam_and_poles(rings, share):
    polygon = on_sphere(shapely.Polygon(rings[0], rings[1:]))
    assert area_mean(area_fractions([polygon], 180)) == pytest.approx(share, rel=1e-3)


def test_outlines_rasterise_to_the_mask_they_came_from():
    noise = np.random.default_rng(0).standard_normal((45, 90))
    mask = ndimage.gaussian_filter(noise, 3, mode="wrap") > 0
    np.testing.assert_array_equal(area_fractions(map(on_sphere, outlines(mask)), 45), mask)


def test_neighbour_scatter_wraps_and_skips_holes():
    values = np.random.default_rng(0).standard_normal((6, 12))
    values[2, 1] = np.nan
    scatter = neighbour_scatter(values)
    assert scatter[3, 0] == pytest.approx(np.nanstd(values[2:5, [11, 0, 1]]))
    assert np.isnan(scatter[2, 1])


def test_trend_matches_scipy():
    x, y = np.random.default_rng(0).standard_normal((2, 12))
    ours, theirs = Trend.fit([*x, np.nan], [*y, 1]), stats.linregress(x, y)
    expected = (theirs.slope, theirs.stderr * stats.t.ppf(0.975, 10), theirs.rvalue**2)
    assert (ours.slope, ours.slope_half_width, ours.r_squared) == pytest.approx(expected)


def test_smooth_images_are_worth_fewer_pairs():
    white = np.random.default_rng(0).standard_normal((2, 80, 80))
    smooth = ndimage.gaussian_filter(white, (0, 2, 2))
    assert effective_count(*white) > 0.9 * 6400
    assert effective_count(*smooth) == pytest.approx(6400 / (2 * np.pi * 2**2), rel=0.35)
