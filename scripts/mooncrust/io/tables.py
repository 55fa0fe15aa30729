"""Our result tables and reports."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from mooncrust.io.files import PathLike, atomic, write_text

# A basin may be called "NA" or "1e3".
TEXT_COLUMNS = (
    "name",
    "file",
    "analysis",
    "area",
    "model",
    "reason",
    "label",
    "feature",
    "variant",
)


def write_table(
    path: PathLike, rows: pd.DataFrame | Sequence[Mapping[str, Any]], label: str = ""
) -> None:
    """UTF-8 CSV. A `label`, such as SYNTHETIC, becomes a last column."""
    table = pd.DataFrame(rows)
    with atomic(path) as partial:
        (table.assign(label=label) if label else table).to_csv(
            partial, index=False, float_format="%.7g"
        )


def read_table(path: PathLike) -> pd.DataFrame:
    blanks = {name: [""] for name in pd.read_csv(path, nrows=0) if name not in TEXT_COLUMNS}
    text = dict.fromkeys(TEXT_COLUMNS, str)
    table = pd.read_csv(path, dtype=text, keep_default_na=False, na_values=blanks)
    return table.drop(columns="label", errors="ignore")


def read_tables(paths: Sequence[PathLike]) -> pd.DataFrame:
    """The rows of several tables, one after another."""
    return pd.concat([read_table(path) for path in paths], ignore_index=True)


def write_json(path: PathLike, content: Mapping[str, Any]) -> None:
    write_text(path, json.dumps(content, indent=1, ensure_ascii=False) + "\n")


def read_json(path: PathLike) -> dict[str, Any]:
    return json.loads(Path(path).read_text(encoding="utf-8"))
