"""Horizontal gravity gradients."""

import numpy as np

from mooncrust.gravity.field import GravityField, on_surface
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.transforms import Grid


def horizontal_tensor(field: GravityField, grid: Grid, radius: np.ndarray) -> np.ndarray:
    """Γxx, Γyy and Γxy in s⁻², with x north and y west, at each node's own radius.

    These are second derivatives of the potential U = g r / (l + 1), so they are negative over a
    mass excess. Their trace is a scalar field and the rest one of spin 2, which has no trouble at
    the poles.
    """

    def times_radius(gravity: Harmonics) -> np.ndarray:
        degree = gravity.degrees
        trace = grid.synthesise(gravity.filtered(-(degree + 2.0)))
        shear = np.sqrt(np.maximum(degree - 1.0, 0) * degree * (degree + 2) / (degree + 1))
        difference, twice_mixed = grid.synthesise_spin2(gravity.filtered(-shear))
        return np.array([trace + difference, trace - difference, twice_mixed]) / 2

    return on_surface(field, radius, times_radius) / radius


def largest_eigenvalue(tensor: np.ndarray) -> np.ndarray:
    """The eigenvalue of largest magnitude, with its sign."""
    xx, yy, xy = tensor
    return (xx + yy) / 2 + np.copysign(np.hypot((xx - yy) / 2, xy), xx + yy)
