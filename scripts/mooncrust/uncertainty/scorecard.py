"""Published numbers beside ours, judged by one rule that does not look at the outcome."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

REDUCERS = {
    "": lambda values: values.iloc[0],
    "min": pd.Series.min,
    "max": pd.Series.max,
    "share_positive": lambda values: (values > 0).mean(),
}
SHARE, DENSITY_SHARE = 0.05, 0.01
COLUMNS = ["study", "quantity", "published", "ours", "verdict", "tolerance", "units", "source"]


def pairs(text: str) -> dict[str, str]:
    """From `key=value;key=value`."""
    return dict(item.split("=", 1) for item in text.split(";") if item)


def tolerance(entry: Mapping[str, str]) -> float:
    """The stated uncertainty, or else 5% (1% of a rock's density), and at least the last digit."""
    value = Decimal(entry["published"])
    share = DENSITY_SHARE if entry["units"] == "kg/m³" and value > 1000 else SHARE
    last_digit = 10.0 ** int(value.as_tuple().exponent)
    return max(float(entry["uncertainty"] or share * abs(float(value))), last_digit)


def our_value(entry: Mapping[str, str], tables: Mapping[str, pd.DataFrame]) -> float:
    """NaN if this run has no such result."""
    if entry["table"] not in tables:
        return np.nan
    rows = tables[entry["table"]]
    for column, wanted in pairs(entry["where"]).items():
        numeric = pd.api.types.is_numeric_dtype(rows[column]) and len(rows) > 0
        rows = rows[rows[column] == (float(wanted) if numeric else wanted)]
    values = rows[entry["column"]].dropna()
    if values.empty:
        return np.nan
    return float(REDUCERS[entry["reduce"]](values)) * float(entry["scale"] or 1)


def judge(entry: Mapping[str, str], ours: float, settings: Mapping[str, Any]) -> tuple[str, str]:
    """The verdict, and its cause. `settings` are the run's values of the entry's config keys."""
    if np.isnan(ours):
        return "not comparable", "this run has no such result"
    if entry["not_comparable"]:
        return "not comparable", entry["not_comparable"]
    for key, value in pairs(entry["settings"]).items():
        if settings.get(key) != json.loads(value):
            return "not comparable", f"needs {key} = {value}"
    if abs(ours - float(entry["published"])) <= tolerance(entry):
        return "agrees", ""
    return "differs", entry["cause"] or "unexplained"


def scorecard(
    published: pd.DataFrame, tables: Mapping[str, pd.DataFrame], settings: Mapping[str, Any]
) -> pd.DataFrame:
    """`published` holds text, so that each number keeps its printed digits."""
    rows = []
    for entry in published.to_dict("records"):
        ours = our_value(entry, tables)
        verdict, cause = judge(entry, ours, settings)
        rows.append(
            entry
            | {"ours": ours, "verdict": verdict, "tolerance": tolerance(entry), "cause": cause}
        )
    return pd.DataFrame(rows)[[*COLUMNS, "uncertainty", "cause"]]
