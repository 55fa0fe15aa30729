"""The methods as the papers describe them: one pyshtools synthesis for each cap or patch."""

import numpy as np
import pyshtools as sh
from scipy.spatial.transform import Rotation

sh.backends.select_preferred_backend("ducc")


def polar_points(latitude, longitude, inner_deg, outer_deg, rings, spokes):
    """Latitudes, longitudes and area weights that integrate over a cap or an annulus."""
    nodes, weights = np.polynomial.legendre.leggauss(rings)
    angle = np.radians(inner_deg + (outer_deg - inner_deg) * (nodes[:, None] + 1) / 2)
    turn = np.linspace(0, 2 * np.pi, spokes, endpoint=False)
    around_pole = np.broadcast_arrays(
        np.sin(angle) * np.cos(turn), np.sin(angle) * np.sin(turn), np.cos(angle)
    )
    rotation = Rotation.from_euler("yz", [90 - latitude, longitude], degrees=True)
    x, y, z = rotation.apply(np.reshape(around_pole, (3, -1)).T).T
    area = np.repeat(weights * np.sin(angle[:, 0]), spokes)
    return np.degrees(np.arcsin(np.clip(z, -1, 1))), np.degrees(np.arctan2(y, x)), area


def at_points(cilm, latitude, longitude):
    return sh.SHCoeffs.from_array(cilm).expand(lat=latitude, lon=longitude)


def continued(field, radius, weights):
    """A GravityField's 4π coefficients, filtered by degree and taken to a radius."""
    size = len(weights)
    factor = weights * (field.radius / radius) ** (np.arange(size) + 2)
    return field.coefficients.to_cilm()[:, :size, :size] * factor[:, None]


def _densities(g, b, h, area):
    covariance = np.cov([g, b, h], aweights=area)
    return {
        "correlation": covariance[0, 2] / covariance[1, 2],
        "roughness": covariance[0, 1] / covariance[1, 1],
    }


def patch_densities(gravity, relief, shape, weights, points, radius=None):
    """Both methods over weighted points, at their mean radius unless another is given."""
    latitude, longitude, area = points
    surface = shape.to_cilm()[:, : len(weights), : len(weights)]
    radius = radius or np.average(at_points(surface, latitude, longitude), weights=area)
    fields = [continued(field, radius, weights) for field in (gravity, relief)]
    fields.append(surface * weights[:, None])
    return _densities(*(at_points(cilm, latitude, longitude) for cilm in fields), area)


class Caps:
    """For high degrees: global grids, synthesised anew at each cap's radius."""

    def __init__(self, gravity, relief, shape, degrees, grid_degree):
        self.fields, self.grid_degree = (gravity, relief), grid_degree
        self.band = 1.0 * (np.arange(degrees[1] + 1) >= degrees[0])
        self.surface = self._grid(shape.truncated(grid_degree).to_cilm())
        self.topography = self._grid(shape.filtered(self.band).to_cilm())

    def _grid(self, cilm):
        return sh.SHCoeffs.from_array(cilm).expand(lmax=self.grid_degree, extend=False).data

    def densities(self, latitude, longitude, radius_deg):
        from scipy.ndimage import map_coordinates

        lat, lon, area = polar_points(latitude, longitude, 0, radius_deg, 60, 240)
        rings = len(self.surface)
        row, column = (90 - lat) * rings / 180, lon % 360 * rings / 180

        def sample(grid):
            # Continue the grid over both poles, so that the spline has no edge near the cap.
            far = np.roll(grid[:0:-1], rings, axis=1)
            pole = (4 * (grid[-1] + far[0]) - (grid[-2] + far[1])) / 6
            top = int(row.min()) - 20
            band = np.vstack([grid, pole, far]).take(
                range(top, int(row.max()) + 21), 0, mode="wrap"
            )
            return map_coordinates(band, [row - top, column], order=5, mode="grid-wrap")

        radius = np.average(sample(self.surface), weights=area)
        g, b = (sample(self._grid(continued(field, radius, self.band))) for field in self.fields)
        return _densities(g, b, sample(self.topography), area)
