"""How the highland mean moves when one choice is changed."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from mooncrust.gravity.regression import METHODS, Covariances
from mooncrust.sphere.rasters import area_mean

CHANGES = {
    "response": "{} removed",
    "frame": "topography taken as {}",
    "shape_degree": "shape to degree {}",
    "degrees": "degrees {0[0]} to {0[1]}",
    "max_mare_fraction": "up to {:.1%} mare",
    "area_weighted": "plain mean of the cells",
    "filter_topography": "topography not band-passed",
}


def describe(variant: Mapping[str, Any]) -> str:
    """A variant's changes, in words."""
    changes = [
        text.format(variant[key]).replace("_", " ")
        for key, text in CHANGES.items()
        if variant.get(key) is not None and variant[key] is not True
    ]
    return ", ".join(changes) or "as mapped"


def highland_means(
    covariances: Covariances, kept: np.ndarray, area_weighted: bool
) -> dict[str, float]:
    """By method, over the caps that are `kept`."""
    means = {}
    for method in METHODS:
        density = np.where(kept, covariances.density(method), np.nan)
        plain = np.nanmean(density) if np.isfinite(density).any() else np.nan
        means[method] = area_mean(density) if area_weighted else float(plain)
    return means
