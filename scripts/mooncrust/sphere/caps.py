"""Means over spherical caps, as convolutions."""

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from mooncrust.sphere.geometry import spiral_sphere, unit_vectors
from mooncrust.sphere.harmonics import Harmonics, indices
from mooncrust.sphere.transforms import Grid, threads

if TYPE_CHECKING:
    from scipy.sparse import csr_array

POINTS_PER_CAP = 50


def area_fraction(radius_deg: float) -> float:
    """The share of the sphere inside a cap."""
    return float(np.sin(np.radians(radius_deg) / 2) ** 2)


def passed_degree(radius_deg: float) -> int:
    """Dropping the degrees beyond this, l θ = 20, only softens a cap's edge."""
    return round(20 / np.radians(radius_deg))


@lru_cache(maxsize=32)
def cap_kernel(radius_deg: float, lmax: int) -> np.ndarray:
    """Degree weights that turn a field into its mean over the cap around each point.

    kₗ = [Pₗ₋₁(cos θ) − Pₗ₊₁(cos θ)] / [(2l + 1)(1 − cos θ)], and k₀ = 1.
    """
    cosine = np.cos(np.radians(radius_deg))
    terms = [1.0, float(cosine)]  # in plain floats, which is ten times faster than `legvander`
    for n in range(2, lmax + 2):
        terms.append((terms[-1] * terms[1] * (2 * n - 1) - terms[-2] * (n - 1)) / n)
    legendre = np.array(terms)
    degree = np.arange(1, lmax + 1)
    return np.append(1.0, (legendre[:-2] - legendre[2:]) / ((2 * degree + 1) * (1 - cosine)))


def cap_mean(field: Harmonics, radius_deg: float, grid: Grid, inner_deg: float = 0) -> np.ndarray:
    """The exact area mean of `field` over the cap around each node, less a hole of `inner_deg`."""
    return next(cap_mean_of_each(field.alm[None], radius_deg, grid, inner_deg))


def cap_mean_of_each(
    rows: np.ndarray, radius_deg: float, grid: Grid, inner_deg: float = 0
) -> Iterator[np.ndarray]:
    """`cap_mean` for each row of packed coefficients."""
    lmax = Harmonics(rows[0]).lmax
    kernel = cap_kernel(radius_deg, lmax)
    if inner_deg:
        hole = area_fraction(inner_deg) / area_fraction(radius_deg)
        kernel = (kernel - hole * cap_kernel(inner_deg, lmax)) / (1 - hole)
    packed = kernel.astype(rows.dtype)[indices(lmax)[0]]
    return (grid.synthesise(Harmonics(row * packed)) for row in rows)


def overlap_factor(grid: Grid, radius_deg: float) -> "csr_array":
    """A sparse F such that F Fᵀ is the share of area that any two caps on `grid` have in common.

    That share is the correlation between the errors of two cap means of short-wavelength noise.
    Each row marks the points of an even lattice that fall in one cap.
    """
    from scipy.sparse import csr_array
    from scipy.spatial import KDTree

    count = min(round(POINTS_PER_CAP / area_fraction(radius_deg)), 1_000_000)
    inside = max(round(count * area_fraction(radius_deg)), 1)
    centres = unit_vectors(grid.latitude_deg[:, None], grid.longitude_deg).reshape(-1, 3)
    tree = KDTree(spiral_sphere(count), leafsize=32, balanced_tree=False, compact_nodes=False)
    # The chord of a cap and one step of the lattice. A bound spares a quarter of the search.
    reach = 2 * (np.sqrt(inside) + 2) / np.sqrt(count)
    nearest = tree.query(centres, inside, distance_upper_bound=reach, workers=threads())[1].ravel()
    rows = np.arange(0, nearest.size + 1, inside)
    return csr_array((np.full(nearest.size, inside**-0.5), nearest, rows), (len(centres), count))
