"""SYNTHETIC Moons: the real topography, with a density that we know."""

from dataclasses import dataclass

import numpy as np

from mooncrust.gravity.field import GravityField, noise, on_surface
from mooncrust.gravity.relief import relief_gravity
from mooncrust.gravity.spectra import effective_density
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.transforms import Grid

MEAN_DENSITY = 2500.0
DENSITY_DEGREE = 119  # 46 km features
DRAPE_DEGREE = 50


@dataclass(frozen=True)
class SyntheticMoon:
    gravity: GravityField
    density: Harmonics


def true_density(lmax: int, rms: float, rng: np.random.Generator) -> Harmonics:
    """Gaussian, with the same variance in each octave of degree."""
    power = np.append(0, 1 / np.arange(1, lmax + 1))
    return Harmonics.random(power * rms**2 / power.sum(), rng) + Harmonics.constant(MEAN_DENSITY)


def bouguer_power(gravity: GravityField, relief: GravityField) -> np.ndarray:
    """What is left at the mean radius when each degree is corrected with its own best density."""
    explained = relief.coefficients.filtered(np.nan_to_num(effective_density(gravity, relief)))
    return (gravity.truncated(relief.lmax).at(relief.radius) - explained).power()


def buried_anomalies(power: np.ndarray, shape: Harmonics, rng: np.random.Generator) -> Harmonics:
    """Random gravity with this power at the mean radius, from sources that follow the surface.

    Seen from the mean radius, shallow sources under high ground are sharpened, and those under low
    ground blurred, as if an even field were taken at the mirrored height.
    """
    even = GravityField(Harmonics.random(power, rng), shape.mean)
    grid = Grid.gauss(even.lmax)
    mirrored = shape.mean**2 / grid.synthesise(shape.truncated(DRAPE_DEGREE))
    draped = grid.analyse(on_surface(even, mirrored, grid.synthesise), even.lmax)
    return draped.filtered(np.sqrt(power / np.maximum(draped.power(), np.finfo(float).tiny)))


def synthetic_moon(
    gravity: GravityField,
    errors: GravityField,
    relief: GravityField,
    shape: Harmonics,
    density_rms: float,
    rng: np.random.Generator,
) -> SyntheticMoon:
    """Relief of varying density, buried anomalies and measurement noise.

    The anomalies make up whatever the other two lack of the real Bouguer spectrum.
    """
    lmax = min(relief.lmax, gravity.lmax)
    relief = relief.truncated(lmax)
    density = true_density(min(DENSITY_DEGREE, lmax // 5 + 1), density_rms, rng)
    # The variations are a few percent of the density, so a truncated shape serves for them.
    varying = relief_gravity(shape.truncated(lmax), lmax, density=density.without_mean())
    known = relief * MEAN_DENSITY + varying + noise(errors.truncated(lmax), rng)
    missing = np.maximum(bouguer_power(gravity, relief) - bouguer_power(known, relief), 0)
    buried = GravityField(buried_anomalies(missing, shape, rng), shape.mean)
    return SyntheticMoon(known + buried, density)
