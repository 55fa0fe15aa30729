"""Gravity anomalies that run radially from a basin (Jansen, chapter 3)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import ndimage

from mooncrust.constants import MGAL, MOON_RADIUS, G

PROFILE_REACH, FIT_REACH = 50e3, 30e3
CENTRES, WIDTHS = np.arange(-10e3, 10.1e3, 1e3), np.arange(4e3, 50.1e3, 500)  # of trial prisms
# Ground is left out where gravity is this many times rougher than usual, over this distance.
MASCON_RATIO, MASCON_SCALE = 1.5, 60e3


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
    """`score` is the radially smoothed field in σ, and NaN outside the area searched."""

    score: np.ndarray
    lineations: pd.DataFrame  # strongest first, by mean amplitude times length
    anisotropy: float  # variance left by radial smoothing, over that left by circumferential


def search_area(gravity: Plane, inner: float, outer: float) -> np.ndarray:
    """An annulus, less the mascons of other basins. Their rings would outshine any ejecta."""
    distance = gravity.polar[0]
    annulus = (distance >= inner) & (distance <= outer)
    rms = np.sqrt(ndimage.gaussian_filter(gravity.values**2, MASCON_SCALE / gravity.step))
    return annulus & (rms <= MASCON_RATIO * np.median(rms[annulus]))


def find_lineations(plane: Plane, area: np.ndarray, length: float, sigma: float) -> Search:
    """Patches beyond ±`sigma` that are at least `length` long, and twice as long as wide."""
    distance, bearing = plane.polar
    smooth = plane.smoothed(length)
    score = np.where(area, (smooth - smooth[area].mean()) / smooth[area].std(), np.nan)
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
    anisotropy = smooth[area].var() / plane.smoothed(length, radial=False)[area].var()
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


def prism_profiles(
    offsets: np.ndarray, widths: np.ndarray, thickness: float, weights: np.ndarray
) -> np.ndarray:
    """Gravity per unit density across long prisms at the surface, by offset and width.

    It passes through the data's filter, `weights` by degree. Unfiltered, a thin prism has sharp
    edges that the data cannot show. Its spectrum is 2πG (1 − exp(−kt)) / k · w sinc(kw/2).
    """
    k = (np.arange(len(weights)) + 0.5) / MOON_RADIUS
    column = 2 * G / MOON_RADIUS * weights * -np.expm1(-k * thickness) / k
    spectra = 2 * np.sin(k[:, None] * widths / 2) * (column / k)[:, None]
    return np.cos(offsets[..., None] * k) @ spectra


def fit_prism(
    offsets: np.ndarray, gravity: np.ndarray, thickness: float, weights: np.ndarray
) -> tuple[dict[str, float], np.ndarray]:
    """The best prism and background within 30 km of the axis, and its profile there."""
    near = np.abs(offsets) <= FIT_REACH
    shapes = prism_profiles(offsets[near] - CENTRES[:, None], WIDTHS, thickness, weights).mT
    level = shapes - shapes.mean(axis=-1, keepdims=True)
    contrast = level @ gravity[near] / np.sum(level**2, axis=-1)
    residual = gravity[near] - contrast[..., None] * shapes
    best = np.unravel_index(np.argmin(residual.std(axis=-1)), contrast.shape)
    fit = {
        "width_km": WIDTHS[best[1]] / 1e3,
        "centre_km": CENTRES[best[0]] / 1e3,
        "contrast": contrast[best],
        "background_mgal": residual[best].mean() / MGAL,
        "rmse_mgal": residual[best].std() / MGAL,
    }
    profile = np.full(offsets.shape, np.nan)
    profile[near] = gravity[near] - residual[best] + residual[best].mean()
    return fit, profile
