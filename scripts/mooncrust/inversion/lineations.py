"""Gravity anomalies that run radially from a basin (Jansen, chapter 3)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import ndimage

from mooncrust.constants import MOON_RADIUS
from mooncrust.gravity.prisms import prism_gravity

PROFILE_REACH, FIT_REACH = 50e3, 30e3
PRISM_LENGTH = 2000e3


@dataclass(frozen=True)
class Plane:
    """Values on a square grid, north up the rows, in the plane around a centre."""

    values: np.ndarray
    step: float

    @staticmethod
    def axis(count: int, step: float) -> np.ndarray:
        return step * (np.arange(count) - (count - 1) / 2)

    @cached_property
    def polar(self) -> tuple[np.ndarray, np.ndarray]:
        """Distance and bearing of each node."""
        east = self.axis(len(self.values), self.step)
        return np.hypot(east, east[:, None]), np.arctan2(east, east[:, None])

    @cached_property
    def _spline(self) -> np.ndarray:
        return ndimage.spline_filter(self.values, mode="nearest")

    def at(
        self, distance: np.ndarray, bearing: np.ndarray, across: np.ndarray | float = 0.0
    ) -> np.ndarray:
        """Values a true distance `across`, clockwise, from points given by distance and bearing."""
        bearing = bearing + across / (
            MOON_RADIUS * np.sin(np.maximum(distance, self.step) / MOON_RADIUS)
        )
        position = np.array([distance * np.cos(bearing), distance * np.sin(bearing)]) / self.step
        middle = (len(self.values) - 1) / 2
        return ndimage.map_coordinates(
            self._spline, position + middle, mode="nearest", prefilter=False
        )

    def smoothed(self, length: float, radial: bool = True) -> np.ndarray:
        """The moving average along the radius, or else around the centre."""
        distance, bearing = self.polar
        count = max(round(length / self.step), 2)
        offsets = self.axis(count, length / count)
        shifted = (
            self.at(distance + o, bearing) if radial else self.at(distance, bearing, o)
            for o in offsets
        )
        return sum(shifted, np.zeros_like(distance)) / count


@dataclass(frozen=True)
class Search:
    """`score` is the radially smoothed field in σ, and NaN outside the annulus searched."""

    score: np.ndarray
    lineations: pd.DataFrame  # strongest first, by mean amplitude times length
    anisotropy: float  # variance left by radial smoothing, over that left by circumferential


def find_lineations(
    plane: Plane, inner: float, outer: float, length: float, sigma: float
) -> Search:
    """Patches beyond ±`sigma` that are at least `length` long, and twice as long as wide."""
    distance, bearing = plane.polar
    annulus = (distance >= inner) & (distance <= outer)
    smooth = plane.smoothed(length)
    score = np.where(annulus, (smooth - smooth[annulus].mean()) / smooth[annulus].std(), np.nan)
    rows = []
    for sign in (1, -1):
        labels, _ = ndimage.label(sign * score > sigma, np.ones((3, 3)))
        for cells in ndimage.value_indices(labels, ignore_value=0).values():
            reach = distance[cells]
            heading = np.angle(np.exp(1j * bearing[cells]).mean())
            long = np.ptp(reach) + plane.step
            wide = np.ptp(reach * np.sin(bearing[cells] - heading)) + plane.step
            if long >= max(length, 2 * wide):
                rows.append(
                    (
                        sign,
                        np.degrees(heading) % 360,
                        reach.min() / 1e3,
                        reach.max() / 1e3,
                        smooth[cells].mean(),
                    )
                )
    found = pd.DataFrame(
        rows, columns=["sign", "bearing_deg", "start_km", "end_km", "amplitude"], dtype=float
    )
    strength = found["amplitude"].abs() * (found["end_km"] - found["start_km"])
    anisotropy = smooth[annulus].var() / plane.smoothed(length, radial=False)[annulus].var()
    return Search(score, found.loc[strength.sort_values(ascending=False).index], float(anisotropy))


def cross_profile(
    plane: Plane, bearing: float, start: float, end: float, resolution: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Offsets, and the mean and standard error along a radial segment (eq. 3.1).

    One profile in each `resolution` of length counts as independent. Each is first levelled, since
    a slope along the segment is no error in its shape.
    """
    offsets = np.linspace(-PROFILE_REACH, PROFILE_REACH, 101)
    along = np.linspace(start, end, int((end - start) / plane.step) + 2)[:, None]
    values = plane.at(along, np.array(bearing), offsets)
    spread = (values - values.mean(axis=1, keepdims=True)).std(axis=0, ddof=1)
    return offsets, values.mean(axis=0), spread / np.sqrt(max((end - start) / resolution, 1))


def prism_profile(offsets: np.ndarray, width: float, thickness: float) -> np.ndarray:
    """Gravity per unit density across a long prism at the surface."""
    ends, depths = np.array([-PRISM_LENGTH, PRISM_LENGTH]) / 2, np.array([0, thickness])
    edges = np.column_stack([offsets - width / 2, offsets + width / 2]).ravel()
    return prism_gravity(edges, ends, depths)[0, 0, ::2]


def fit_prism(offsets: np.ndarray, gravity: np.ndarray, thickness: float) -> dict[str, float]:
    """The best width, centre, density contrast and background, within 30 km of the axis."""
    near = np.abs(offsets) <= FIT_REACH
    x, observed = offsets[near], gravity[near]
    centres = np.arange(-10e3, 10.1e3, 1e3)
    fits = []
    for width in np.arange(4e3, 50.1e3, 500):
        shapes = prism_profile((x - centres[:, None]).ravel(), width, thickness).reshape(
            len(centres), -1
        )
        level = shapes - shapes.mean(axis=1, keepdims=True)
        contrast = level @ observed / np.sum(level**2, axis=1)
        residual = observed - contrast[:, None] * shapes
        k = np.argmin(residual.std(axis=1))
        fits.append((residual[k].std(), width, centres[k], contrast[k], residual[k].mean()))
    return dict(zip(("rmse", "width", "centre", "contrast", "background"), min(fits), strict=True))
