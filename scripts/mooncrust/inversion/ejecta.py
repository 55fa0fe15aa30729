"""Speed and size of the ejecta that made secondary craters (Jansen, section 2.2 of chapter 3)."""

from itertools import product

import numpy as np
import pandas as pd

# The thesis's values.
GRAVITY, DRAG, EXPONENT, TARGET_DENSITY = 1.64, 1.6, 0.22, 2400.0
ANGLES_DEG, DISTANCES_KM, CRATERS_KM, PROJECTILE_DENSITIES = (
    (35, 55),
    (250, 1000),
    (5, 25),
    (2400, 3000),
)
FINAL_PER_TRANSIENT = 1.25  # our assumption for simple craters


def vertical_velocity(distance: float, angle_deg: float) -> float:
    """u = √(g x tan θ / 2), for a ballistic range x over flat ground."""
    return float(np.sqrt(GRAVITY * distance * np.tan(np.radians(angle_deg)) / 2))


def projectile_diameter(crater_diameter: float, velocity: float, density: float) -> float:
    """Solves π_D = C π₂^−β for d, with π_D = D (ρ_t/m)^⅓ and π₂ = 1.61 g d / u²."""
    scale = (
        DRAG
        * (np.pi * density / (6 * TARGET_DENSITY)) ** (1 / 3)
        * (velocity**2 / (1.61 * GRAVITY)) ** EXPONENT
    )
    return float((crater_diameter / FINAL_PER_TRANSIENT / scale) ** (1 / (1 - EXPONENT)))


def ejecta_table() -> pd.DataFrame:
    rows = []
    for distance, angle, crater, density in product(
        DISTANCES_KM, ANGLES_DEG, CRATERS_KM, PROJECTILE_DENSITIES
    ):
        velocity = vertical_velocity(distance * 1e3, angle)
        rows.append(
            (
                distance,
                angle,
                crater,
                density,
                velocity,
                projectile_diameter(crater * 1e3, velocity, density) / 1e3,
            )
        )
    return pd.DataFrame(
        rows,
        columns=[
            "distance_km",
            "angle_deg",
            "crater_km",
            "projectile_density",
            "vertical_velocity_m_s",
            "projectile_km",
        ],
    )
