"""The whole workflow, in turns with release 2's."""

import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from measure import report, timed

ROUNDS = 3  # one pair can differ by a third on a shared machine
REPEATS = 5  # of a short command, whose best time counts
UNSET = ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
# A job counts toward the first that matches its log's path.
WORK = {
    "the complete map": "build_complete",
    "figures, the explorer and the paper": "plot_|build_paper",
    "calibrations and variants": "calibration|synthetic_moon|systematics|band_test",
    "cap maps": "build_(moments|covariances|density_maps|error_maps|monte_carlo)",
    "the inputs and the other studies": "",
}


def _command(folder: Path, *words: str) -> float:
    """Seconds for the `mooncrust` command of the workflow in a folder."""
    environment = {name: value for name, value in os.environ.items() if name not in UNSET}
    environment["PYTHONPATH"] = str(folder / "scripts")
    command = [Path(sys.executable).with_name("mooncrust"), *words]
    options = {"cwd": folder, "env": environment, "check": True, "capture_output": True}
    return timed(subprocess.run, command, **options)[0]


def _processor_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def _install(home: Path, folder: Path) -> None:
    from project import Project

    Project(folder, home)
    shutil.copytree("resources/downloads", folder / "resources/downloads")


def _measure(home: Path, folder: Path) -> list[float]:
    _install(home, folder)
    quick = _command(folder, "run", "quick")
    for name in ("results", ".snakemake"):
        shutil.rmtree(folder / name)
    before, whole = _processor_seconds(), _command(folder, "run")
    processor = _processor_seconds() - before
    sizes = {stat.st_ino: stat.st_size for stat in map(os.stat, (folder / "results").rglob("*"))}
    short = (["run"], ["at", "Apollo 16"])
    idle, at = (min(_command(folder, *words) for _ in range(REPEATS)) for words in short)
    shutil.rmtree(folder)
    return [whole, processor, quick, idle, at, sum(sizes.values()) / 1e6]


def _one_rule(folder: Path) -> float:
    """What Snakemake itself takes to find that one rule has nothing to do."""
    (folder / "Snakefile").write_text("rule one:\n  output: touch('done')\n  params: 1\n")
    command = [sys.executable, "-m", "snakemake", "--cores", "1"]
    options = {"cwd": folder, "check": True, "capture_output": True}
    return min(timed(subprocess.run, command, **options)[0] for _ in range(REPEATS))


def against_release_2() -> None:
    import releases
    from project import HOME

    with tempfile.TemporaryDirectory() as name:
        homes = releases.checkout(releases.SECOND, Path(name, "release")), HOME
        found = []
        for _ in range(ROUNDS):
            found.append([_measure(home, Path(name, "run")) for home in homes])
            print(
                "  a round: {:.0f} s, then {:.0f} s".format(*np.array(found[-1])[:, 0]), flush=True
            )
        bare = _one_rule(Path(name))
    old, new = np.mean(found, axis=0)
    parts = {
        "the default run": ("s", 0),
        "its processor time": ("s", 0),
        "`quick`": ("s", 0),
        "a run with nothing to do": ("s", 2),
        "`at` by name": ("s", 1),
        "results/": ("MB", 1500),
    }
    for (part, (units, most)), before, now in zip(parts.items(), old, new, strict=True):
        report(f"{part}, release 2", before, units)
        report("  now", now, units, most)
    report("nothing to do, in a workflow of one rule", bare, "s")
    report("share of release 2's time", new[0] / old[0], most=0.8)
    report("  for `quick`", new[2] / old[2], most=1.5)


def _on_one_core(home: Path, folder: Path) -> float:
    _install(home, folder)
    before = _processor_seconds()
    _command(folder, "run", "--cores", "1")
    return _processor_seconds() - before


def _profile(logs: Path, total: float) -> None:
    seconds: dict[str, list[float]] = {work: [] for work in WORK}
    for log in logs.rglob("*.log"):
        if done := re.search(r"done in ([\d.]+) s", log.read_text("utf-8")):
            name = str(log.relative_to(logs))
            seconds[next(w for w in WORK if re.search(WORK[w], name))].append(float(done[1]))
    for work, jobs in seconds.items():
        report(f"{work}, {len(jobs)} jobs", sum(jobs), "s")
    report("starting the jobs, and Snakemake", total - sum(map(sum, seconds.values())), "s")


def side_by_side() -> None:
    """Both at once, on a core each, so that a change in the machine's speed slows both alike."""
    import releases
    from project import HOME

    with tempfile.TemporaryDirectory() as name, ProcessPoolExecutor(2) as pool:
        homes = releases.checkout(releases.SECOND, Path(name, "release")), HOME
        old, new = pool.map(_on_one_core, homes, (Path(name, "old"), Path(name, "new")))
        report("processor time, release 2", old, "s")
        report("  now", new, "s")
        report("share of release 2's time", new / old, most=0.8)
        _profile(Path(name, "new/logs"), new)
