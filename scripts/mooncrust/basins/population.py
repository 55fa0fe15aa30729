"""Basins as a population: overlaps, epochs, trends and averages."""

import numpy as np
import pandas as pd

from mooncrust.constants import MOON_RADIUS
from mooncrust.sphere.geometry import Site, spiral_disc, unit_vectors
from mooncrust.sphere.statistics import Trend

# Each epoch's start in Ga, from the model ages of Nectaris and Imbrium (Orgel et al. 2018).
EPOCHS = {"Imbrian or later": 3.87, "Nectarian": 4.17, "Pre-Nectarian": np.inf}


def epoch(age_ga: float) -> str:
    return next((name for name, start in EPOCHS.items() if age_ga <= start), "")


def overlap_shares(basins: pd.DataFrame) -> np.ndarray:
    """The share of each basin's interior that lies inside others not known to be older."""
    centres = unit_vectors(basins["latitude"].to_numpy(), basins["longitude"].to_numpy())
    angles, ages = basins["diameter_km"].to_numpy() * 500 / MOON_RADIUS, basins["age_ga"].to_numpy()
    east, north = spiral_disc(1000)
    shares = []
    for index, basin in enumerate(basins.itertuples()):
        others = (centres @ centres[index] > np.cos(angles + angles[index])) & ~(ages > ages[index])
        others[index] = False
        radius = basin.diameter_km * 500
        points = Site(basin.latitude, basin.longitude).to_sphere(radius * east, radius * north)
        covered = unit_vectors(*points) @ centres[others].T > np.cos(angles[others])
        shares.append(covered.any(axis=1).mean())
    return np.array(shares)


def porosity_trends(table: pd.DataFrame) -> dict[tuple[str, str], Trend]:
    """Minimum and maximum against diameter and age. A basin with a gap has no sound minimum."""
    pristine = table[table["undisturbed"]]
    chosen = {"min_porosity": pristine[~pristine["mare_gap"]], "max_porosity": pristine}
    return {
        (quantity, against): Trend.fit(rows[against], rows[quantity])
        for against in ("diameter_km", "age_ga")
        for quantity, rows in chosen.items()
    }


def zone_summary(zones: pd.DataFrame, simple: pd.Series) -> pd.DataFrame:
    """Tables 2 and 3 of Venkatadri & James (2020). `simple` lists the simple craters' names."""
    rows = []
    for subset, chosen in (("all", zones), ("simple", zones[zones["name"].isin(simple)])):
        for zone in zones["zone"].unique():
            values = chosen.loc[chosen["zone"] == zone, "porosity"]
            statistics = {
                "mean_porosity": values.mean(),
                "std": values.std(),
                "standard_error": values.sem(),
            }
            rows.append({"subset": subset, "zone": zone, "count": values.count(), **statistics})
    return pd.DataFrame(rows)


def compare_with_published(
    ours: pd.DataFrame, published: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The basins that both tables name, and how their porosities agree.

    Minima are compared only where neither study has a gap at the centre.
    """
    pairs = ours.merge(published, on="name", suffixes=("", "_published"))
    pairs["any_gap"] = pairs["mare_gap"] | pairs["mare_gap_published"]
    rows = []
    for quantity in ("min_porosity", "max_porosity", "ambient_porosity"):
        used = pairs[~pairs["any_gap"]] if quantity == "min_porosity" else pairs
        trend = Trend.fit(used[f"{quantity}_published"], used[quantity])
        difference = used[quantity] - used[f"{quantity}_published"]
        rows.append(
            {
                "quantity": quantity,
                "basins": trend.count,
                "correlation": np.sign(trend.slope) * np.sqrt(trend.r_squared),
                "mean_difference": difference.mean(),
                "scatter": difference.std(),
            }
        )
    return pairs, pd.DataFrame(rows)
