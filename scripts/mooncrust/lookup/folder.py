"""The files of a run, of this release or an earlier one, and which belong together."""

import json
import re
import shlex
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mooncrust.errors import InputError
from mooncrust.io.environment import workflow_home
from mooncrust.io.files import PathLike, read_json, sha256
from mooncrust.io.storage import ledger
from mooncrust.io.storage.tables import read_resource, read_table
from mooncrust.io.storage.tags import stored_tags

CAP_MAPS = ("density", "density_error", "porosity", "porosity_error")


def origin(path: Path) -> list[str]:
    """The gravity and topography that a map comes from."""
    tags = sorted(stored_tags(str(path)).items())
    return [value for key, value in tags if re.match("input_(gravity_sha|topography_[so])", key)]


class RunFolder:
    """`folder` is `results/`, or the run's folder around it."""

    def __init__(self, folder: PathLike = "results") -> None:
        found = [f for f in (Path(folder, "results"), Path(folder)) if (f / "maps").is_dir()]
        if not found:
            raise InputError(
                f"{folder}: there are no results here; build some with `mooncrust run quick`"
            )
        self.folder = found[0]

    @property
    def tables(self) -> list[str]:
        return sorted(path.stem for path in self.folder.glob("tables/*.csv"))

    def _file(self, kind: str, name: str, suffix: str) -> Path:
        if not (path := self.folder / kind / f"{str(name).removesuffix(suffix)}{suffix}").is_file():
            others = sorted(
                str(p.relative_to(self.folder / kind).with_suffix(""))
                for p in (self.folder / kind).rglob(f"*{suffix}")
            )
            raise InputError(f"there is no {path}; this run has {', '.join(others[:60]) or 'none'}")
        return path

    def table(self, name: str) -> pd.DataFrame:
        """One of `tables`."""
        return read_table(self._file("tables", name, ".csv"))

    def columns(self, name: str) -> pd.DataFrame:
        """The `unit` and `meaning` of each column of a table."""
        known = pd.read_csv(workflow_home() / "resources/columns.csv", keep_default_na=False)
        own = known["tables"].str.split().map(lambda tables: name in tables)
        rows = pd.concat([known[own], known[known["tables"] == "*"]])
        rows = (
            rows.assign(column=rows["columns"].str.split())
            .explode("column")
            .drop_duplicates("column")
        )
        return rows.set_index("column")[["unit", "meaning"]].reindex(self.table(name).columns)

    @cached_property
    def reference(self) -> dict[str, Any]:
        """The `analysis`, `method` and `radius_deg` of the run's reference map."""
        keys, headline = ("analysis", "method", "radius_deg"), self.folder / "work/headline.csv"
        if headline.exists() and set(keys) <= set(row := read_table(headline).iloc[0].to_dict()):
            return {key: row[key] for key in keys}
        if (facts := self.folder / "work/facts.json").exists():
            return read_json(facts)["config"]["reference_map"]
        return dict(zip(keys, ("wahl2019", "correlation", 3.0), strict=True))

    def _radii(self, analysis: str, method: str) -> list[float]:
        paths = (self.folder / "maps" / analysis).glob(f"density_{method}_r*.tif")
        return sorted(float(path.stem.rpartition("_r")[2]) for path in paths)

    def cap_files(
        self,
        analysis: str | None = None,
        radius_deg: float | None = None,
        method: str | None = None,
    ) -> tuple[dict[str, Path], float]:
        """The files of one cap map that exist and belong together, and its radius."""
        analysis, method = (
            analysis or self.reference["analysis"],
            method or self.reference["method"],
        )
        if not isinstance(radius_deg, Real | None):
            raise InputError(f"radius_deg must be a number, not {radius_deg!r}")
        radii = self._radii(analysis, method)
        radius = radius_deg or min(
            radii, key=lambda r: abs(r - self.reference["radius_deg"]), default=0
        )
        if radius not in radii:
            names = sorted(
                {path.parent.name for path in self.folder.glob("maps/*/density_*_r*.tif")}
            )
            have = "; ".join(
                f"{n} at {', '.join(f'{r:g}°' for r in self._radii(n, method))}" for n in names
            )
            raise InputError(f"this run has no such map by {method}. It has {have or 'none'}")
        names = [f"{name}_{method}" for name in CAP_MAPS] + ["grain_density", "mare_fraction"]
        files = {
            name.removesuffix(f"_{method}"): self.folder / f"maps/{analysis}/{name}_r{radius:g}.tif"
            for name in names
        }
        stale = self._errors_are_stale(analysis, radius)
        return {
            n: p for n, p in files.items() if p.exists() and not (stale and "error" in n)
        }, radius

    def band(self, analysis: str, radius_deg: float, method: str) -> list[int]:
        """The first and last degree of a cap map."""
        path = self.folder / f"maps/{analysis}/density_{method}_r{radius_deg:g}.tif"
        return json.loads(stored_tags(str(path))["degrees"])

    def _errors_are_stale(self, analysis: str, radius: float) -> bool:
        """A partial run can leave the errors of an earlier map beside a new one."""
        paths = [
            self.folder / f"maps/{analysis}/{n}_correlation_r{radius:g}.tif" for n in CAP_MAPS[:2]
        ]
        if not all(path.exists() for path in paths):
            return False
        if origin := stored_tags(str(paths[1])).get("of_map"):
            return origin != sha256(paths[0])
        # Errors of release 2 have no such tag, but its ledger has dates.
        made, errors = (ledger.entry(self.folder, path).get("made_ns", 0) for path in paths)
        return 0 < errors < (made or np.inf)

    def command(self, target: str) -> str:
        """How to build a target with the settings of these results, ready to paste."""
        overlay = self.folder / ledger.OVERLAY
        if not overlay.exists() or self.folder.resolve().name != "results":
            return f"add the target `{target}` to the command that built these results"
        words = f"mooncrust run {target}"
        if read_json(overlay):
            words += f" --configfile results/{ledger.OVERLAY}"
        if (place := self.folder.resolve().parent) != Path.cwd():
            words = f"(cd {shlex.quote(str(place))} && {words})"
        return words

    def study_files(self) -> dict[str, Path]:
        """The maps of other studies that exist, by their column in `at`."""
        files = {n: self.folder / f"maps/gradient/{n}.tif" for n in ("gradient", "gradient_error")}
        if "crustal_thickness" in self.tables:
            model = self.table("crustal_thickness")["model"][0]
            files["thickness_km"] = self.folder / f"maps/thickness/{model}.tif"
        return {name: path for name, path in files.items() if path.exists()}

    @cached_property
    def basins(self) -> pd.DataFrame:
        """The run's own, or the shipped ones if it profiled none."""
        if "basin_porosity" not in self.tables:
            return read_resource(workflow_home() / "resources/basins.csv")
        giant = [read_table(path) for path in self.folder.glob("work/giant_basin.csv")]
        return pd.concat([self.table("basin_porosity"), *giant], ignore_index=True)
