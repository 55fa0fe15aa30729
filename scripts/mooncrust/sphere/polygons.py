"""Polygons in longitude and latitude, made safe at the antimeridian and the poles."""

from collections.abc import Iterable

import numpy as np
import shapely
from rasterio import Affine, features
from shapely import affinity

WORLD = shapely.box(-180, -90, 180, 90)
SUPERSAMPLING = 4


def _polygonal(geometry: shapely.Geometry) -> shapely.Geometry:
    return shapely.make_valid(geometry, method="structure", keep_collapsed=False)


def _ring_area(ring: shapely.LinearRing) -> shapely.Geometry:
    """What a ring encloses, cut into the −180..180 rectangle."""
    lon, lat = np.asarray(ring.coords)[:, :2].T
    step = np.diff(lon)
    along_pole = (np.abs(lat[:-1]) > 90 - 1e-6) & (np.abs(lat[1:]) > 90 - 1e-6)
    # A full-width edge between two meridional ones is the side of a band, not a seam crossing.
    meridional = (np.abs(step) < 1e-9) & (np.diff(lat) != 0)
    band_side = (
        (np.abs(np.abs(step) - 360) < 1e-6) & np.roll(meridional, 1) & np.roll(meridional, -1)
    )
    turns = np.where(along_pole | band_side, 0, np.round(step / 360))
    lon = lon - 360 * np.append(0, np.cumsum(turns))
    if turns.sum():  # the ring winds around a pole: close it over the nearer one
        pole = 90.0 if np.average(lat[1:] + lat[:-1], weights=np.abs(np.diff(lon))) > 0 else -90.0
        lon, lat = np.append(lon, [lon[-1], lon[0]]), np.append(lat, [pole, pole])
    area = _polygonal(shapely.Polygon(np.column_stack([lon, lat])))
    if lon.min() >= -180 and lon.max() <= 180:
        return area
    shifts = range(int((lon.min() + 180) // 360), int((lon.max() + 180) // 360) + 1)
    pieces = [affinity.translate(area, -360 * shift) & WORLD for shift in shifts]
    return shapely.union_all([_polygonal(piece) for piece in pieces])


def on_sphere(geometry: shapely.Geometry) -> shapely.Geometry:
    """The same area within −180..180, whatever longitudes it was drawn in.

    An edge takes the shorter way around in longitude. A ring that circles the spin axis holds the
    nearer pole.
    """
    areas = []
    for polygon in shapely.get_parts(geometry):
        holes = shapely.union_all([_ring_area(hole) for hole in polygon.interiors])
        areas.append(_ring_area(polygon.exterior) - holes)
    return shapely.union_all(areas)


def pixel_transform(rings: int) -> Affine:
    return Affine(180 / rings, 0, -180, 0, -180 / rings, 90)


def area_fractions(polygons: Iterable[shapely.Geometry], rings: int) -> np.ndarray:
    """The covered fraction of each pixel of a global map. Pass polygons through `on_sphere`."""
    fractions = np.zeros((rings, 2 * rings), np.float32)
    shapes = [polygon for polygon in polygons if not polygon.is_empty]
    if not shapes:
        return fractions
    _, south, _, north = shapely.total_bounds(shapes)
    top = min(int((90 - north) * rings / 180), rings - 1)
    rows = min(int((90 - south) * rings / 180) + 1, rings) - top
    fine = features.rasterize(
        shapes,
        (rows * SUPERSAMPLING, 2 * rings * SUPERSAMPLING),
        transform=pixel_transform(rings * SUPERSAMPLING)
        @ Affine.translation(0, top * SUPERSAMPLING),
        dtype="uint8",
    )
    blocks = fine.reshape(rows, SUPERSAMPLING, 2 * rings, SUPERSAMPLING)
    fractions[top : top + rows] = blocks.sum(axis=(1, 3), dtype=np.uint8) / SUPERSAMPLING**2
    return fractions


def outlines(inside: np.ndarray) -> list[shapely.Geometry]:
    """Polygons around the true pixels of a global map."""
    traced = features.shapes(
        inside.astype(np.uint8), inside, transform=pixel_transform(len(inside))
    )
    # Short edges keep `on_sphere` from reading a long one as a way around the back.
    return [shapely.segmentize(shapely.geometry.shape(shape), 45) for shape, _ in traced]
