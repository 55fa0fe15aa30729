"""The cap maps."""

import cProfile
import pstats
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import yaml

from measure import report, timed
from mooncrust.density.bands import BandFields

RADII = (1.5, 2.25, 3, 4.5, 6)


def against_literal() -> None:
    import real
    from literal import Caps
    from mooncrust.density import moments
    from mooncrust.gravity.regression import METHODS
    from mooncrust.sphere.transforms import Grid

    fields, band, grid = real.wahl_fields(), (150, 700), Grid.pixels(240)

    def ten_maps() -> list[np.ndarray]:
        passed = BandFields.of(*fields, band)
        nodes = passed.nodes(fields[2])
        products = moments.radial_moments(passed, nodes)
        means = (moments.cap_means(products.items(), nodes, fields[2], r, grid) for r in RADII)
        return [
            c.density(method) for c in map(moments.cap_covariances, means) for method in METHODS
        ]

    profile = cProfile.Profile()
    ours, _ = timed(profile.runcall, ten_maps)
    calls = pstats.Stats(profile).get_stats_profile().func_profiles
    report("ten maps, from the fields", ours, "s", most=20)
    report(
        "share in transforms",
        100 * sum(calls[n].cumtime for n in ("integrated", "synthesise")) / ours,
        "%",
    )
    caps = Caps(*fields, band, grid_degree=700)
    each = np.median(
        [timed(caps.densities, 10.0 * i, 40.0 * i, r)[0] for i, r in enumerate(RADII * 2, -5)]
    )
    report("literal method, one cap and both methods", each, "s")
    report(
        "speed-up over all caps",
        each * len(RADII) * grid.rings * grid.columns / ours,
        "times",
        least=10_000,
    )


def _logged(log: Path) -> tuple[float, float]:
    """A job's seconds and megabytes."""
    seconds, megabytes = re.findall(r"([\d.]+) (?:s|MB)\b", log.read_text().splitlines()[-1])
    return float(seconds), float(megabytes)


def complete_jobs() -> None:
    """The complete map's own jobs, and how its solution grows with the degree."""
    with tempfile.TemporaryDirectory() as name:
        folder, solving = Path(name), {}
        shutil.copytree("resources/downloads", folder / "resources/downloads")
        for degree in (600, 300, 1200):
            band = f"complete_map.degrees=[110,{degree}]"
            command = ["mooncrust", "run", "complete", "--config", band]
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            solving[degree], megabytes = _logged(folder / "logs/build_complete_map.log")
            report(f"solving to degree {degree}", solving[degree], "s")
            report("  its memory", megabytes, "MB")
            if degree == 600:
                seconds, megabytes = np.transpose([*map(_logged, folder.glob("logs/*_complete_*"))])
                report("  with its figures", seconds.sum(), "s", most=15)
                report("  largest job", megabytes.max(), "MB", most=2000)
        exponent = np.polyfit(np.log(list(solving)), np.log(list(solving.values())), 1)[0]
        report("time grows as the degree to the power", exponent, most=3)


def _jobs(folder: Path, degree: int, radii: list[float]) -> dict[str, tuple[float, float]]:
    """Seconds and megabytes of each job of an analysis whose grid is as fine as its degree."""
    name = f"degree{degree}"
    analysis = {
        "degrees": [150, degree],
        "radii_deg": radii,
        "grid_deg": 300 / degree,
        "shape_degree": degree,
    }
    (folder / "overlay.yaml").write_text(yaml.safe_dump({"analyses": {name: analysis}}))
    targets = [f"results/maps/{name}/density_correlation_r{radius:g}.tif" for radius in radii]
    command = ["mooncrust", "run", *targets, "--cores", "all", "--configfile", "overlay.yaml"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    logs = folder.glob(f"logs/*/*{name}*.log")
    return {f"{log.parent.name}/{log.stem}": _logged(log) for log in logs}


def growth_with_degree() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, totals = Path(name), {}
        shutil.copytree("resources/downloads", folder / "resources/downloads")
        for degree in (300, 600, 1200):
            seconds, megabytes = np.transpose(list(_jobs(folder, degree, [3]).values()))
            totals[degree] = seconds.sum()
            report(f"degree {degree}, {300 / degree:g}° grid, one radius", seconds.sum(), "s")
            report("  largest job", megabytes.max(), "MB")
        exponent = np.polyfit(np.log(list(totals)), np.log(list(totals.values())), 1)[0]
        report("time grows as the degree to the power", exponent, most=3)
        report("  from 600 to 1200 alone", np.log2(totals[1200] / totals[600]))
        seconds, jobs = timed(_jobs, folder, 1200, [1 + 0.25 * step for step in range(20)])
        report("degree 1200, the other 19 radii", seconds, "s")
        report("  largest job", max(memory for _, memory in jobs.values()), "MB", most=8000)
