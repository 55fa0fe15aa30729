"""Summaries of density maps across cap sizes (Wahl 2021, section 6.3)."""

import numpy as np
import pandas as pd

from mooncrust.sphere.rasters import area_mean, area_share, area_std

PLAUSIBLE_DENSITY = (2300.0, 2900.0)


def summarise(density: np.ndarray, porosity: np.ndarray, scatter: np.ndarray) -> dict[str, float]:
    """One row of the sweep. Everything is area-weighted but `plain_mean_density`."""
    kept = density[np.isfinite(density)]
    low, high = PLAUSIBLE_DENSITY
    return {
        "mean_density": area_mean(density),
        "scatter": area_mean(scatter),
        "plain_mean_density": kept.mean() if kept.size else np.nan,
        "density_std": area_std(density),
        "max_density": kept.max() if kept.size else np.nan,
        "mean_porosity": area_mean(porosity),
        "share_2300_2900": area_share((density >= low) & (density <= high), density),
        "share_above_grain": area_share(porosity < 0, density),
        "share_of_moon": area_mean(np.isfinite(density).astype(float)),
    }


def mark_admissible(sweep: pd.DataFrame, tolerance: float) -> pd.DataFrame:
    """Add which radii are physically admissible, and each method's smallest.

    Rock cannot be denser than its grains. A radius is admissible when at most `tolerance` of its
    map is.
    """
    admissible = sweep["share_above_grain"] <= tolerance
    groups = sweep["radius_deg"].where(admissible).groupby([sweep["analysis"], sweep["method"]])
    return sweep.assign(
        admissible=admissible, smallest_admissible_radius_deg=groups.transform("min")
    )
