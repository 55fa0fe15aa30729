"""Radial features as tables: where they are, their mean profiles, and their best prisms."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from mooncrust.constants import MGAL, MOON_RADIUS
from mooncrust.inversion.lineations import Plane, cross_profile, fit_prism
from mooncrust.sphere.geometry import Site


def radial_segments(features: Iterable[Mapping[str, Any]], centre: Site) -> list[dict[str, Any]]:
    """Named features as segments that run radially through their centres."""
    segments = []
    for feature in features:
        east, north = centre.to_plane(feature["latitude"], feature["longitude"])
        middle, half = float(np.hypot(east, north)) / 1e3, feature["length_km"] / 2
        bearing = float(np.degrees(np.arctan2(east, north))) % 360
        segments.append(
            {
                "feature": feature["name"],
                "bearing_deg": bearing,
                "start_km": max(middle - half, 0),
                "end_km": middle + half,
            }
        )
    return segments


def strongest(lineations: pd.DataFrame) -> list[dict[str, Any]]:
    """The first lineation of each sign, where there is one."""
    first = lineations.drop_duplicates("sign").sort_values("sign", ascending=False)
    names = [f"Strongest {'positive' if sign > 0 else 'negative'}" for sign in first["sign"]]
    return first.assign(feature=names)[["feature", "bearing_deg", "start_km", "end_km"]].to_dict(
        "records"
    )


def profile_features(
    features: pd.DataFrame,
    planes: Mapping[str, Plane],
    weights: np.ndarray,
    thicknesses_km: Sequence[float],
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Cross-profiles of each plane, and prisms fitted to that of `gravity`, which is in mGal.

    `weights` is the field's filter. The column `prism` is the fit of middling thickness.
    """
    profiles, prisms = [], []
    resolution = np.pi * MOON_RADIUS / (len(weights) - 1)
    for feature in features.itertuples():
        segment = (np.radians(feature.bearing_deg), feature.start_km * 1e3, feature.end_km * 1e3)
        columns: dict[str, Any] = {}
        for name, plane in planes.items():
            offsets, mean, error = cross_profile(plane, *segment, resolution)
            columns |= {name: mean, f"{name}_error": error}
        for index, thickness in enumerate(thicknesses_km):
            fit, profile = fit_prism(offsets, columns["gravity"] * MGAL, thickness * 1e3, weights)
            prisms.append({"feature": feature.feature, "thickness_km": thickness, **fit})
            if index == (len(thicknesses_km) - 1) // 2:
                columns["prism"] = profile / MGAL
        columns = {"feature": feature.feature, "offset_km": offsets / 1e3, **columns}
        profiles.append(pd.DataFrame(columns))
    if not profiles:
        return (pd.DataFrame(columns=["feature", "thickness_km", "width_km", "contrast"]),) * 2
    return pd.concat(profiles), pd.DataFrame(prisms)
