"""Covariances in every cap on the Moon, without a loop over caps.

A cap mean is a convolution, so products of the band-passed fields are expanded once and shared by
all cap sizes. Each cap wants gravity at its own mean radius. The products are smooth in radius, so
they are formed at a few Chebyshev radii and interpolated per cap.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from mooncrust.density.bands import BandFields
from mooncrust.gravity.field import GravityField, lagrange_weights
from mooncrust.gravity.regression import PAIRS, Covariances
from mooncrust.sphere.caps import cap_mean, cap_mean_of_each, passed_degree
from mooncrust.sphere.harmonics import Harmonics, positions
from mooncrust.sphere.transforms import Grid

# "w" is the mean of the weight alone.
MOMENTS = ("w", "g", "b", "h", *PAIRS)


def radial_moments(
    fields: BandFields,
    nodes: np.ndarray,
    weight: np.ndarray | None = None,
    names: Sequence[str] = MOMENTS,
    quick_for_deg: float = 0,
) -> dict[str, np.ndarray]:
    """Coefficients of the fields and their products: one row per node, or one for all nodes.

    `weight` is a global pixel map that multiplies every moment, to drop points inside caps. Single
    precision halves the store, and costs about 0.01 kg/m³. `quick_for_deg` keeps the products only
    as far as caps that small pass them, and to the top of the band at most. That softens each cap's
    edge, which statistics over many caps do not notice.
    """
    return next(moments_of_each(fields, [fields.gravity], nodes, weight, names, quick_for_deg))


def _product_grid(
    top: int, weight: np.ndarray | None, quick_for_deg: float
) -> tuple[Grid, int, np.ndarray | None]:
    """The grid for products of fields to degree `top`, their degree, and the weight on it."""
    quick = quick_for_deg > 0
    lmax = min(top, passed_degree(quick_for_deg)) if quick else 2 * top
    grid = Grid.gauss(top + lmax // 2)
    if weight is None:
        return grid, lmax, None
    # A masked product is not band-limited, so work on the mask's own pixels, or finer.
    while quick and len(weight) % 2 == 0 and len(weight) > 3 * grid.rings:
        rows = weight[::2] + weight[1::2]
        weight = (rows[:, ::2] + rows[:, 1::2]) / 4
    split = (grid.rings - 1) // len(weight) + 1
    weight = weight.astype(np.float32)
    if split > 1:
        weight = weight.repeat(split, axis=0).repeat(split, axis=1)
    grid = Grid.pixels(len(weight))
    return grid, lmax if quick else max(lmax, grid.lmax // 2), weight


def moments_of_each(
    fields: BandFields,
    gravities: Sequence[GravityField],
    nodes: np.ndarray,
    weight: np.ndarray | None = None,
    names: Sequence[str] = MOMENTS,
    quick_for_deg: float = 0,
) -> Iterator[dict[str, np.ndarray]]:
    """`radial_moments` for each band-passed gravity field. Only the first has those without g."""
    top = fields.degrees[1]
    grid, lmax, weight = _product_grid(top, weight, quick_for_deg)
    spectral = {"w": Harmonics.constant(1).single(), "h": fields.topography.single()}
    values = {"w": np.ones((), np.float32), "h": grid.synthesise(spectral["h"])}
    product = np.empty_like(values["h"])
    reliefs: dict[int, np.ndarray] = {}

    def expanded(name: str) -> np.ndarray:
        if weight is None and name in spectral:
            return spectral[name].alm
        factors = [values[letter] for letter in name] + ([] if weight is None else [weight])
        np.multiply(factors[0], factors[1], out=product)
        for factor in factors[2:]:
            np.multiply(product, factor, out=product)
        return grid.integrated(product, lmax).alm

    for gravity in gravities:
        moments: dict[str, np.ndarray] = {}
        for index, node in enumerate(nodes):
            spectral |= {
                k: v.single() for k, v in replace(fields, gravity=gravity).at(node).items()
            }
            values["g"] = grid.synthesise(spectral["g"])
            values["b"] = reliefs[index] if index in reliefs else grid.synthesise(spectral["b"])
            if len(gravities) > 1:
                reliefs[index] = values["b"]
            for name in names:
                rows = len(nodes) if set(name) & {"g", "b"} else 1
                if index < rows:
                    row = expanded(name)
                    if index == 0:
                        moments[name] = np.empty((rows, row.size), row.dtype)
                    moments[name][index] = row
        yield moments
        names = [name for name in names if "g" in name]


def cap_means(
    moments: Iterable[tuple[str, np.ndarray]],
    nodes: np.ndarray,
    shape: Harmonics,
    radius_deg: float,
    grid: Grid,
    quick: bool = False,
    inner_deg: float = 0,
) -> dict[str, np.ndarray]:
    """Each moment's mean over the cap around each node of `grid`, at that cap's mean radius."""
    weights = node_weights(nodes, cap_mean(shape, radius_deg, grid, inner_deg))
    return interpolated_means(moments, weights, radius_deg, grid, quick, inner_deg)


def node_weights(nodes: np.ndarray, radius: np.ndarray) -> np.ndarray:
    return np.array(list(lagrange_weights(nodes, radius)))


def interpolated_means(
    moments: Iterable[tuple[str, np.ndarray]],
    weights: np.ndarray,
    radius_deg: float,
    grid: Grid,
    quick: bool = False,
    inner_deg: float = 0,
) -> dict[str, np.ndarray]:
    """`cap_means`, given each node's share in each cap."""
    means = {}
    for name, rows in moments:
        lmax = Harmonics(rows[0]).lmax
        if quick and lmax > passed_degree(radius_deg):
            rows = rows.take(positions(passed_degree(radius_deg), lmax), axis=1)
        maps = cap_mean_of_each(rows, radius_deg, grid, inner_deg)
        if len(rows) == 1:
            means[name] = next(maps).astype(float)
        else:
            means[name] = np.zeros(weights.shape[1:])
            for share, values in zip(weights, maps, strict=True):
                means[name] += share * values
    return means


def cap_covariances(means: Mapping[str, np.ndarray]) -> Covariances:
    """Covariances from `cap_means`. NaN where the weight leaves under 1% of a cap."""
    weight = np.where(means["w"] > 0.01, means["w"], np.nan)
    return Covariances.from_means({name: mean / weight for name, mean in means.items()})


def covariances_in_caps(
    fields: BandFields,
    shape: Harmonics,
    radius_deg: float,
    grid: Grid,
    weight: np.ndarray | None = None,
    quick: bool = False,
) -> Covariances:
    """All the steps at once, for a single cap size."""
    radius = cap_mean(shape, radius_deg, grid)
    # Exact maps take the nodes of the stored moments, so that both ways give the same map.
    nodes = fields.nodes_for(radius, quick) if quick else fields.nodes(shape)
    moments = radial_moments(fields, nodes, weight, quick_for_deg=radius_deg * quick)
    weights = node_weights(nodes, radius)
    return cap_covariances(interpolated_means(moments.items(), weights, radius_deg, grid, quick))
