"""What every rule script shares: its log, its error messages and its provenance tags."""

import json
import logging
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from mooncrust import __version__
from mooncrust.errors import InputError

INHERITED = "input_"


def stored_tags(path: str) -> dict[str, str]:
    """The tags of one of our own arrays, maps or reports. Other files have none."""
    if path.endswith(".npz"):
        import numpy as np

        with np.load(path) as stored:
            return json.loads(str(stored["tags"])) if "tags" in stored else {}
    if path.endswith(".tif"):
        import rasterio

        with rasterio.open(path) as raster:
            return raster.tags()
    if path.endswith(".nc"):
        import netCDF4

        with netCDF4.Dataset(path) as dataset:
            return dataset.__dict__
    if path.endswith(".json"):
        return json.loads(Path(path).read_text(encoding="utf-8")).get("tags", {})
    return {}


@dataclass
class Job:
    """A rule's named files and settings."""

    input: Any
    output: Any
    params: Any
    wildcards: Any
    config: dict[str, Any]

    @property
    def label(self) -> str:
        """What the user wants written on every result, such as SYNTHETIC."""
        return self.params.stamp["label"]

    @cached_property
    def provenance(self) -> dict[str, str]:
        """Names and hashes of the data sets behind this job's inputs."""
        ours = [path for path in self.input if path.startswith("results")]
        tags = {key: value for path in ours for key, value in stored_tags(path).items()}
        return {key: value for key, value in tags.items() if key.startswith(INHERITED)}

    def tags(self, **extra: object) -> dict[str, str]:
        """Provenance and parameters, as text, to store with an output."""
        settings = {**dict(self.wildcards.items()), **dict(self.params.items()), **extra}
        settings |= {**settings.pop("stamp"), "software": f"mooncrust {__version__}"}
        texts = {k: v if isinstance(v, str) else json.dumps(v) for k, v in settings.items()}
        return {**self.provenance, **{key: text for key, text in texts.items() if text}}


def run(main: Callable[[Job], None], script_globals: dict[str, Any]) -> None:
    """Run a script's `main`. All goes to the rule's log, and warnings to the terminal too."""
    rule = script_globals["snakemake"]
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.WARNING)
    log = logging.FileHandler(rule.log[0], "w", encoding="utf-8")
    logging.basicConfig(level="INFO", format="%(levelname)s: %(message)s", handlers=[log, terminal])
    logging.captureWarnings(True)
    start = time.perf_counter()
    try:
        main(Job(rule.input, rule.output, rule.params, rule.wildcards, rule.config))
    except InputError as error:
        logging.error(error)
        sys.exit(1)
    except Exception:
        logging.exception("unexpected failure")
        sys.exit(1)
    seconds = time.perf_counter() - start
    logging.info(f"done in {seconds:.1f} s, peak memory {peak_memory_mb():.0f} MB")


def peak_memory_mb() -> float:
    """Of this process. NaN off Linux: getrusage would report a peak inherited from the parent."""
    status = Path("/proc/self/status")
    if not status.exists() or "VmHWM:" not in (text := status.read_text()):
        return float("nan")
    return int(text.split("VmHWM:")[1].split()[0]) / 1024
