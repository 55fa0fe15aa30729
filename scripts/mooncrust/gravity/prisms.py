"""Vertical gravity of rectangular prisms, in flat geometry (Blakely 1995)."""

import numpy as np

from mooncrust.constants import G


def prism_gravity(x_edges: np.ndarray, y_edges: np.ndarray, depth_edges: np.ndarray) -> np.ndarray:
    """Downward gravity at the origin per unit density, for each cell of a mesh: (depth, y, x).

    g = G Σ ± [z arctan(xy / zr) − x ln(r + y) − y ln(r + x)] over a cell's corners. Neighbours
    share corners, so the sum is a difference along each axis.
    """
    z, y, x = np.meshgrid(depth_edges, y_edges, x_edges, indexing="ij", sparse=True)
    angle = np.arctan2(x * y, z * np.sqrt(x**2 + y**2 + z**2))
    # arcsinh differs from the logarithm by a term that cancels, and keeps its digits where r ≈ −y.
    tiny = 1e-30
    corner = (
        z * angle
        - x * np.arcsinh(y / (np.hypot(x, z) + tiny))
        - y * np.arcsinh(x / (np.hypot(y, z) + tiny))
    )
    return G * np.diff(np.diff(np.diff(corner, axis=0), axis=1), axis=2)
