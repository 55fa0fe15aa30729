"""Our result tables and reports."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from mooncrust.io.files import PathLike, read_json, write_json, write_text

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
    "flag",
    "caveat",
    "period",
    "epoch",
    "most_influential",
)


# A spreadsheet would take these for a formula, and our own reader the last for a comment.
_CODE = r"(?='*[=+\-@\t\r#])"


def guarded(text: str) -> str:
    return re.sub(f"^{_CODE}", "'", text)


def unguarded(text: str) -> str:
    return re.sub(f"^'{_CODE}", "", text) if text.startswith("'") else text


def _with_text(table: pd.DataFrame, change: Callable[[str], str]) -> pd.DataFrame:
    texts = (name for name in (*TEXT_COLUMNS, "basin") if name in table and len(table))
    return table.assign(
        **{n: table[n].map(lambda v: change(v) if isinstance(v, str) else v) for n in texts}
    )


def as_csv(table: pd.DataFrame) -> str:
    return _with_text(table, guarded).to_csv(index=False, float_format="%.7g")


def write_table(
    path: PathLike, rows: pd.DataFrame | Sequence[Mapping[str, Any]], label: str = ""
) -> None:
    """UTF-8 CSV. A `label`, such as SYNTHETIC, becomes a last column."""
    table = pd.DataFrame(rows)
    write_text(path, as_csv(table.assign(label=label) if label else table))


def read_table(path: PathLike) -> pd.DataFrame:
    blanks = {name: [""] for name in pd.read_csv(path, nrows=0) if name not in TEXT_COLUMNS}
    text = dict.fromkeys(TEXT_COLUMNS, str)
    table = pd.read_csv(path, dtype=text, keep_default_na=False, na_values=blanks)
    return _with_text(table.drop(columns="label", errors="ignore"), unguarded)


def read_resource(path: PathLike) -> pd.DataFrame:
    """One of our own small tables, which start with comments."""
    return pd.read_csv(path, comment="#", keep_default_na=False, na_values=[""])


def read_tables(paths: Sequence[PathLike]) -> pd.DataFrame:
    """The rows of several tables, one after another."""
    return pd.concat([read_table(path) for path in paths], ignore_index=True)


def write_choices(path: PathLike, **tables: pd.DataFrame | Sequence[Mapping[str, Any]]) -> None:
    """Rows of the named result tables under other choices, each with its `choice`."""
    rows = {name: pd.DataFrame(table).to_json(orient="records") for name, table in tables.items()}
    write_json(path, {"choices": {name: json.loads(text) for name, text in rows.items()}})


def read_choices(paths: Sequence[PathLike]) -> dict[str, pd.DataFrame]:
    rows: dict[str, list[dict[str, Any]]] = {}
    for path in paths:
        for name, more in read_json(path)["choices"].items():
            rows.setdefault(name, []).extend(more)
    return {name: pd.DataFrame(found) for name, found in rows.items() if found}
