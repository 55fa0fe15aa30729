"""Admittance of topography on a thin elastic shell (Turcotte et al. 1981)."""

import numpy as np

from mooncrust.constants import MOON_GM, MOON_RADIUS, G
from mooncrust.gravity.relief import sheet_gravity


def shell_admittance(
    lmax: int,
    elastic_thickness: float,
    crust_thickness: float = 45e3,
    crust_density: float = 2800.0,
    mantle_density: float = 3360.0,
    young_modulus: float = 1e11,
    poisson_ratio: float = 0.25,
) -> np.ndarray:
    """Gravity per metre of surface load, by degree. The defaults are those of fig. S1.

    Z = 4πGρ (l + 1)/(2l + 1) [1 − C (1 − T/R)ˡ⁺²], where the degree of compensation C is 1 for a
    shell with no strength, and 0 for a rigid one.
    """
    degree = np.arange(lmax + 1)
    n = degree * (degree + 1.0)
    mean_density = 3 * MOON_GM / (4 * np.pi * G * MOON_RADIUS**3)
    membrane = young_modulus * elastic_thickness / (MOON_GM * (mantle_density - crust_density))
    bending = membrane * (elastic_thickness / MOON_RADIUS) ** 2 / (12 * (1 - poisson_ratio**2))
    strength = (bending * n * (n - 2) ** 2 + membrane * (n - 2)) / (n - 1 + poisson_ratio)
    buoyancy = 1 - 3 * mantle_density / ((2 * degree + 1) * mean_density)
    root = buoyancy / (buoyancy + strength) * (1 - crust_thickness / MOON_RADIUS) ** (degree + 2)
    return np.where(degree < 2, np.nan, crust_density * sheet_gravity(lmax) * (1 - root))
