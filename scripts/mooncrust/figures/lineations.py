"""Figures of the radial anomalies (Jansen, chapter 3)."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from cmcrameri import cm
from matplotlib.figure import Figure

from mooncrust.figures.local import LocalMap
from mooncrust.figures.style import BLUE, GREY, ORANGE, Canvas, Scale, literal, panels
from mooncrust.sphere.geometry import Site

QUANTITIES = {
    "topography": "Topography (km)",
    "gravity": "Bouguer anomaly (mGal)",
    "gradient": "Gradient (E)",
}


def search_figure(
    planes: Mapping[str, np.ndarray],
    features: pd.DataFrame,
    sites: Mapping[str, Site],
    sigma: float,
    canvas: Canvas,
) -> Figure:
    """The anomaly, and what stands out after radial smoothing: at the basin, and at the control."""
    figure, axes = panels(3, 2, 9, sharex=True, sharey=True)
    size = len(planes["basin_gravity"])
    anomaly = Scale.symmetric("Bouguer anomaly (mGal)", planes["basin_gravity"])
    score = Scale(f"Anomaly beyond ±{sigma:g}σ (σ)", -2 * sigma, 2 * sigma, cm.vik)
    for column, (name, site) in zip((axes[::2], axes[1::2]), sites.items(), strict=True):
        local = LocalMap(canvas, site, size * float(planes["step"]) / 2e3, size)
        local.draw(column[0], planes[f"{name}_gravity"], anomaly)
        column[0].set_title(f"{name.capitalize()} ({site})")
        for panel, quantity in zip(column[1:], ("gravity", "gradient"), strict=True):
            values = planes[f"{name}_{quantity}_score"]
            local.draw(panel, np.where(np.abs(values) > sigma, values, np.nan), score)
            panel.contour(
                np.isfinite(values),
                [0.5],
                colors=GREY,
                linewidths=0.5,
                extent=local.extent,
                origin="lower",
            )
            panel.set_title(f"{quantity.capitalize()}, smoothed radially")
    for number, feature in enumerate(features.itertuples(), 1):
        ends, bearing = (
            np.array([feature.start_km, feature.end_km]),
            np.radians(feature.bearing_deg),
        )
        axes[0].plot(ends * np.sin(bearing), ends * np.cos(bearing), color="k", lw=1)
        middle, aside = ends.mean(), bearing + (-1) ** (number + 1) * 55 / ends.mean()
        label = (middle * np.sin(aside), middle * np.cos(aside), str(number))
        box = {"boxstyle": "circle,pad=0.1", "color": "w"}
        axes[0].text(*label, size=6.5, ha="center", va="center", bbox=box)
    for panel in axes:
        panel.label_outer()
    anomaly.bar(figure, axes[:2], location="right", shrink=0.9, aspect=18)
    score.bar(figure, axes[2:], location="right", shrink=0.45, aspect=18)
    return figure


def profiles_figure(profiles: pd.DataFrame, prisms: pd.DataFrame) -> Figure:
    """Mean cross-profiles with their standard errors, and the best prism of middling thickness."""
    groups = list(profiles.groupby("feature", sort=False))
    figure, axes = panels(max(len(groups), 1), 3, 1.45 * max(len(groups), 1) + 0.4, sharex=True)
    for index, (name, rows) in enumerate(groups):
        x = rows["offset_km"]
        for panel, (quantity, label) in zip(axes[3 * index :], QUANTITIES.items(), strict=False):
            mean, error = rows[quantity], rows[f"{quantity}_error"]
            panel.fill_between(x, mean - error, mean + error, color=BLUE, alpha=0.25, lw=0)
            panel.plot(x, mean, color=BLUE)
            panel.set_ylabel(label, size=7)
        fits = prisms[prisms["feature"] == name]
        fit = fits.iloc[(len(fits) - 1) // 2]
        axes[3 * index + 1].plot(x, rows["prism"], color=ORANGE, lw=0.8)
        axes[3 * index].set_title(f"{index + 1}. {literal(str(name))}", loc="left")
        axes[3 * index + 1].set_title(
            f"{fit.width_km:g} × {fit.thickness_km:g} km, {fit.contrast:+.0f} kg/m³",
            color=ORANGE,
            size=7.5,
        )
    for panel in axes[-3:]:
        panel.set_xlabel("Offset, clockwise (km)")
    return figure
