"""Global maps, with cartopy on a lunar globe."""

from collections.abc import Sequence
from functools import cache

import cartopy.crs as ccrs
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.gridspec import SubplotSpec
from matplotlib.path import Path

from mooncrust.constants import MOON_RADIUS
from mooncrust.figures.style import NO_DATA, Canvas, Scale, new_figure, outline_maria
from mooncrust.sphere.geometry import Site
from mooncrust.sphere.rasters import Raster

MOON = ccrs.Globe(ellipse=None, semimajor_axis=MOON_RADIUS, semiminor_axis=MOON_RADIUS)
DEGREES = ccrs.Geodetic(globe=MOON)
HEMISPHERE = np.sqrt(2) * MOON_RADIUS
VIEWS = {
    "Nearside": ccrs.LambertAzimuthalEqualArea(0, 0, globe=MOON),
    "Farside": ccrs.LambertAzimuthalEqualArea(180, 0, globe=MOON),
    "Mollweide": ccrs.Mollweide(180, globe=MOON),
}


@cache
def _pixels(view: str, rows: int) -> tuple[np.ndarray, np.ndarray, tuple[float, ...]]:
    """Latitude and longitude under each pixel. Cartopy would regrid anew for every panel."""
    aspect = 2 if view == "Mollweide" else 1
    u, v = np.meshgrid(*((np.arange(n) + 0.5) * 2 / n - 1 for n in (aspect * rows, rows)))
    inside = np.hypot(u, v) < 1
    points = np.full((*u.shape, 3), np.nan)
    x, y = aspect * HEMISPHERE * u[inside], HEMISPHERE * v[inside]
    points[inside] = DEGREES.transform_points(VIEWS[view], x, y)
    extent = (-aspect * HEMISPHERE, aspect * HEMISPHERE, -HEMISPHERE, HEMISPHERE)
    return points[..., 1], points[..., 0], extent


def _draw_lines(
    axes: Axes, view: str, lines: Sequence[tuple[np.ndarray, np.ndarray]], colour: str, width: float
) -> None:
    pieces = []
    for latitude, longitude in lines:
        xy = VIEWS[view].transform_points(DEGREES, longitude, latitude)[:, :2]
        jumps = np.hypot(*np.diff(xy, axis=0).T) > 0.3 * MOON_RADIUS
        pieces += np.split(xy, np.flatnonzero(jumps) + 1)
    axes.add_collection(LineCollection(pieces, colors=colour, linewidths=width), autolim=False)


def draw_globe(
    figure: Figure,
    cell: SubplotSpec,
    view: str,
    values: np.ndarray,
    scale: Scale,
    canvas: Canvas,
    basins: pd.DataFrame | None = None,
    rows: int = 330,
) -> Axes:
    """One of `VIEWS`, with mare outlines, a 30° graticule and any basin rims."""
    axes = figure.add_subplot(cell, projection=VIEWS[view], facecolor=NO_DATA)
    latitude, longitude, extent = _pixels(view, rows)
    image = Raster.of(values).sample(latitude, longitude, order=0)
    axes.imshow(image, extent=extent, origin="lower", interpolation="nearest", **scale.options)
    outline_maria(axes, canvas.maria.sample(latitude, longitude), extent, 0.15 + rows / 4000)
    along = np.linspace(-1, 1, 181)
    graticule = [(np.full(181, lat), 180 + 179.9 * along) for lat in range(-60, 61, 30)]
    graticule += [(90 * along, np.full(181, lon)) for lon in range(30, 361, 30)]
    _draw_lines(axes, view, graticule, "#00000040", 0.25)
    if basins is not None:
        rims = [
            Site(basin.latitude, basin.longitude).polar(basin.diameter_km * 500, np.pi * along)
            for basin in basins.itertuples()
        ]
        _draw_lines(axes, view, rims, "w", 0.6)
    axes.set(xlim=extent[:2], ylim=extent[2:])
    if view != "Mollweide":
        rim = 0.5 + 0.5 * np.column_stack([np.cos(np.pi * along), np.sin(np.pi * along)])
        axes.set_boundary(Path(rim), transform=axes.transAxes)
    return axes


def hemispheres(
    values: np.ndarray, scale: Scale, canvas: Canvas, basins: pd.DataFrame | None = None
) -> Figure:
    """Nearside and farside in Lambert's azimuthal equal-area projection."""
    figure = new_figure(4.35)
    grid = figure.add_gridspec(1, 2)
    for cell, view in ((grid[0], "Nearside"), (grid[1], "Farside")):
        draw_globe(figure, cell, view, values, scale, canvas, basins, 680).set_title(view)
    scale.bar(figure, figure.axes)
    return figure


def mollweides(
    maps: Sequence[tuple[str, np.ndarray, Scale]],
    canvas: Canvas,
    columns: int = 2,
    basins: pd.DataFrame | None = None,
) -> Figure:
    """Titled maps centred on the farside. Maps with the same scale share one colour bar."""
    columns = min(columns, len(maps))
    rows = -(-len(maps) // columns)
    scales = {id(scale): scale for _, _, scale in maps}
    bars = -(-len(scales) // columns)
    figure = new_figure(rows * (3.55 / columns + 0.3) + 0.5 * bars + 0.15)
    grid = figure.add_gridspec(rows, columns)
    sharing: dict[int, list[Axes]] = {key: [] for key in scales}
    for index, (title, values, scale) in enumerate(maps):
        axes = draw_globe(
            figure, grid[index], "Mollweide", values, scale, canvas, basins, 680 // columns
        )
        axes.set_title(title)
        sharing[id(scale)].append(axes)
    for key, group in sharing.items():
        scales[key].bar(
            figure, group, shrink=0.6 if len(group) > 1 or columns == 1 else 0.8, fraction=0.1
        )
    return figure
