"""`mooncrust run` and `mooncrust clean`."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import chdir, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from mooncrust.cli.arguments import Request
from mooncrust.cli.progress import follow
from mooncrust.cli.summary import summary
from mooncrust.errors import InputError
from mooncrust.io.environment import SCHEDULER_OBJECTS, tune_jobs, workflow_home
from mooncrust.io.storage import ledger
from mooncrust.jobs import upkeep
from mooncrust.jobs.lock import hold_lock

# `python -m snakemake`, with the garbage collector set as mooncrust sets it for a workflow.
LAUNCH = (
    f"import gc, runpy; gc.set_threshold({SCHEDULER_OBJECTS}); "
    "runpy.run_module('snakemake', None, '__main__', True)"
)
LOG = Path("logs/run.log")
RUN_HELP = """usage: mooncrust run [TARGET ...] [OPTION ...]
Builds the results in this folder, and reruns only what is out of date.

targets (all of them by default):
  quick         the complete map and the reference map, with a figure each
  complete      density and its gradient at every place, and the maria's basalt
  check         a report on the inputs;  explorer  the interactive map
  maps          density and porosity in moving caps
  basins        porosity profiles of basins
  nettleton     zones and pixels of craters, and your own regions
  crust         porosity with depth, and crustal thickness
  inversion     density in three dimensions, and radial anomalies
  craters       the gravity of every crater in a catalogue
  uncertainty   1σ maps;  systematics  how the mean moves with each choice
  scorecard     published numbers beside ours;  paper  the paper;  or a path

options:
  --cores N               all of them by default
  --configfile FILE ...   settings that differ from config/config.yaml
  --config KEY=VALUE ...  such as analyses.wahl2019.radii_deg=[2,3]
  -n, --dry-run           list the jobs, and run none
  --full-output           show all that goes to logs/run.log
  Any other option goes to Snakemake: see `snakemake --help`."""
CLEAN_HELP = """usage: mooncrust clean [-n] [--configfile FILE ...] [--config KEY=VALUE ...]

Removes the results that the config no longer makes. Downloads, your own files and results that you
have edited stay. With no settings given, those of the last run here apply. -n only lists."""


class Snakemake:
    """One call of it. `survey` is what the Snakefile then tells of the config."""

    def __init__(self, request: Request, **streams: Any) -> None:
        # Snakemake's plugins look for their helpers on the path, and the venv may not be active.
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
        tune_jobs()  # which Snakemake's own start gains from too
        self.folder, self.interrupted = tempfile.TemporaryDirectory(), False
        self.process = subprocess.Popen(
            [sys.executable, "-c", LAUNCH, *request.arguments()],
            env={**os.environ, "PATH": path, upkeep.REQUEST: f"{self.folder.name}/survey"},
            encoding="utf-8",
            errors="replace",
            **streams,
        )
        # Ctrl-C reaches Snakemake too, which stops its jobs. Wait for that.
        signal.signal(signal.SIGINT, lambda *_: setattr(self, "interrupted", True))
        signal.signal(signal.SIGTERM, lambda *_: self.process.terminate())

    @property
    def survey(self) -> upkeep.Survey:
        return upkeep.Survey(**json.loads(Path(self.folder.name, "survey").read_text("utf-8")))


def _plan(request: Request, targets: Sequence[str] = ()) -> tuple[upkeep.Survey, dict[str, bool]]:
    """Snakemake's word on whether each file behind the targets is up to date."""
    question = request.asking("--summary", "--rerun-triggers", "mtime", "params", "input")
    question.targets = list(targets)
    call = Snakemake(question, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    table, messages = call.process.communicate()
    if call.interrupted:
        raise KeyboardInterrupt
    if call.process.returncode:
        raise InputError(messages.strip().rpartition("mooncrust cannot start:\n")[2].strip())
    rows = [line.split("\t") for line in table.splitlines() if line.count("\t") == 5][1:]
    return call.survey, {row[0]: row[1] != "-" and row[5] == "no update" for row in rows}


def _current(request: Request, survey: upkeep.Survey) -> list[str]:
    """The results that are up to date after a run."""
    if request.whole:
        return list(dict.fromkeys(survey.wants))
    for targets in ([], request.targets):  # coarse models may serve only the targets
        with suppress(InputError):
            plan = _plan(request, targets)[1]
            return [path for path, good in plan.items() if good and "/downloads/" not in path]
    return []


def _unknown_target(output: str) -> str:
    found = re.search(r"No rule to produce (.+?)(?: \(if you use|$)", output, re.MULTILINE)
    if not found:
        return ""
    if "/" in found[1]:
        return f"no rule makes {found[1]} with these settings"
    from mooncrust.config.base import suggestion  # pydantic is slow to import

    snakefile = (workflow_home() / "Snakefile").read_text("utf-8")
    targets = re.findall(r"^rule (\w+):", snakefile, re.MULTILINE)
    return f"there is no target {found[1]!r}; {suggestion(found[1], targets)}"


def _check_writable() -> None:
    try:
        for folder in (".snakemake", LOG.parent):
            Path(folder).mkdir(exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(
            f"cannot write in {Path.cwd()}: {error.strerror}; run in a folder of your own"
        ) from None


def run(words: Sequence[str]) -> int:
    if {"-h", "--help"} & set(words):
        print(RUN_HELP)
        return 0
    _check_writable()
    request = Request.parse([word for word in words if word != "--full-output"])
    start, full = time.monotonic(), {"--full-output", "--verbose"} & set(words)
    with LOG.open("a", 1, "utf-8") as log:
        call = Snakemake(request, stderr=subprocess.PIPE)
        try:
            seen = follow(call.process.stderr or (), log, bool(full))
        except BrokenPipeError:  # nobody listens, but Snakemake must still unlock the folder
            call.process.terminate()
            log.write(call.process.communicate()[1])
            raise
    status = call.process.wait()
    if not seen.started and any("BrokenPipeError" in line for line in seen.lines):
        raise BrokenPipeError  # a listing or a dry run, which Snakemake prints itself
    if call.interrupted:
        print("\nInterrupted. Repeat the command to go on from here.", file=sys.stderr)
        return 130
    if not seen.started:
        if status and (mistake := _unknown_target("".join(seen.lines))):
            raise InputError(mistake)
        sys.stderr.writelines([] if full else seen.lines)
        return status
    if status:
        print(f"\nThe run stopped. Its full output is in {LOG}.\n{seen.failure()}", file=sys.stderr)
        return status
    survey = call.survey
    current = _current(request, survey)
    minutes, seconds = divmod(round(time.monotonic() - start), 60)
    if seen.done:
        print(f"Ran {seen.done} jobs in {minutes}:{seconds:02}.")
    else:
        print(f"Nothing to be done: {'the target' if request.targets else 'all'} is up to date.")
    with chdir(survey.folder):
        survey.remember()
        print(*summary(survey, current), sep="\n")
    return 0


def clean(words: Sequence[str]) -> int:
    if {"-h", "--help"} & set(words):
        print(CLEAN_HELP)
        return 0
    request = Request.parse(words)
    if unknown := [w for w in request.options + request.targets if w not in ("-n", "--dry-run")]:
        raise InputError(f"clean does not take {unknown[0]}; see `mooncrust clean --help`")
    _check_writable()
    if not request.overlays:
        if (last := upkeep.RESULTS / ledger.OVERLAY).exists():
            request.overlays = [json.loads(last.read_text("utf-8"))]
        elif upkeep.RESULTS.is_dir():
            raise InputError(
                "no finished run here says which settings to keep; run first, or give --configfile"
            )
    listing, (survey, plan) = bool(request.options), _plan(request)
    hold_lock()
    paths = list(replace(survey, wants=list(plan)).leftovers())
    size = sum(path.stat().st_size for path in paths)
    if listing:
        print(*paths, sep="\n")
    else:
        upkeep.remove(paths)
    print(f"{'Would remove' if listing else 'Removed'} {len(paths)} files, {size / 1e6:.1f} MB.")
    return 0
