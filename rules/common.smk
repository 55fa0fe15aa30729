# The validated config, and what several topics use.

import os
import re
import sys
from functools import partial
from pathlib import Path

HOME = Path(str(workflow.current_basedir)).resolve().parent
# Snakemake puts these on the path, where a user's file could stand in for a library.
sys.path[:] = [
    folder for folder in sys.path if Path(folder).resolve() not in (HOME, HOME / "rules")
]
if (HOME / "scripts/mooncrust").is_dir():
    # In a checkout, use its own library even where another copy is installed.
    sys.path.insert(0, str(HOME / "scripts"))
    os.environ.update(
        PYTHONPATH=os.pathsep.join(filter(None, [sys.path[0], os.getenv("PYTHONPATH")]))
    )

from mooncrust.config.plan import Plan
from mooncrust.errors import InputError
from mooncrust.io import environment
from mooncrust.jobs import tracking
from mooncrust.jobs.lock import hold_lock
from mooncrust.jobs.upkeep import Survey


def checked(function, *arguments, **options):
    """Stop with one clear message. Snakemake would give a traceback, or pass over it."""
    try:
        return function(*arguments, **options)
    except InputError as error:
        print(f"mooncrust cannot start:\n  {error}", file=sys.stderr, flush=True)
        os._exit(1)


environment.use_own_libraries()
environment.guard_imports()
environment.spare_collecting(environment.SCHEDULER_OBJECTS)
environment.tune_jobs()
environment.exit_without_timers()
environment.allow_spaces()
OVERLAY = {key: value for key, value in config.items() if key != "validated"}
PLAN = checked(Plan, HOME, OVERLAY)
CFG = PLAN.config
# For scripts that need what must not rerun them: a mirror's address, or the folder of a file.
config["validated"] = CFG.plain() | {"sources": {key: PLAN.source(key) for key in PLAN.sources}}
CAPTIONS = tracking.caption_files(HOME / "resources/captions.yaml")
# A rule's `params` and `script`: see "What makes a job rerun" in docs/development.md.
tracked = partial(checked, tracking.parameters, PLAN)
SCRIPT = "../scripts/{params.script}"


def outside(path):
    """A file that no rule makes. A module's prefix would be put before a relative path."""
    return str(path) if Path(workflow.basedir).resolve() == HOME else os.path.abspath(path)


MARKER = outside(tracking.marker())  # an input of each rule that reads no other rule's result
METHODS = ("correlation", "roughness")
GRAVITY = "results/work/gravity.npz"
GRAVITY_ERRORS = "results/work/gravity_errors.npz"
SHAPE = "results/work/shape.npz"
GRAIN = "results/work/grain_density.npz"
CHECK = "results/work/input_check.json"
FILLED_DENSITY = "results/work/filled_density.npz"
MASK = "results/maps/mare_mask.tif"
MARIA = "results/work/maria.npz"  # the mask as harmonics
RELIEF_MAP = "results/maps/topography.tif"
BACKDROP = {"mask": MASK, "topography": RELIEF_MAP}
RECEIPT = "results/work/downloads/{file}.json"
CHOICES = "results/work/choices/{name}.json"  # results under choices that a paper leaves unstated
REFERENCE = CFG.reference_map
REFERENCE_ANALYSIS = CFG.analyses[REFERENCE.analysis]
FLAT = [name for name, analysis in CFG.analyses.items() if analysis.weighting == "flat"]
SHARP = CFG.sharp_map.analysis if CFG.sharp_map.analysis in CFG.analyses else None


def one_of(names):
    return "|".join(map(re.escape, names)) or "(?!)"


wildcard_constraints:
    analysis=one_of(CFG.analyses),
    field=one_of(CFG.inversion.fields),
    windows=one_of(["spectral", "layering", "gradient"]),
    radius=r"(0|[1-9]\d?)(\.\d{0,3}[1-9])?",


def outputs(*makers):
    return [path for maker in makers for path in maker.output]


def given(key):
    """The files behind one of `inputs`. A download is no rule's output, so nothing deletes it."""
    source = PLAN.sources[key]
    if source.downloaded:
        return [RECEIPT.format(file=Path(source.path).name)]
    shipped = Path(source.path).is_relative_to(HOME / "resources")  # wherever we are installed
    return [] if shipped else ancient([outside(path) for path in PLAN.files(key)])


def reported(path, caption, category, kind):
    """With its caption and its place in the HTML report."""
    labels = {"Result": caption.removesuffix("_table").replace("_", " ").capitalize(), "Kind": kind}
    return report(path, CAPTIONS[caption], category, labels=labels)


def figure(name, category=None):
    """One with no `category` stays out of the report, which holds every picture whole."""
    path = f"results/figures/{name}.png"
    return reported(path, Path(name).parts[0], category, "Figure") if category else path


def gallery(key, name):
    """A folder with a figure for each entry of a table, and its index."""
    folder = directory(f"results/figures/{name}")
    return {key: folder, f"{key}_index": f"results/work/figures/{name}.txt"}


def is_figure(path):
    drawn = ("results/figures", "results/work/figures", "results/work/headline", "input_report.md")
    return isinstance(path, str) and any(part in path for part in drawn)


def without_figures(paths):
    return [path for path in paths if not is_figure(path)]


def table(name, category):
    return reported(f"results/tables/{name}.csv", f"{name}_table", category, "Table")


def map_file(quantity, analysis=REFERENCE.analysis, method=REFERENCE.method, radius=None):
    """A cap map. Whatever is left out is the reference map's."""
    name = "_".join(filter(None, [quantity, method]))
    return f"results/maps/{analysis}/{name}_r{radius or REFERENCE.radius_deg:g}.tif"


def relief(degree):
    """An input function, so that a degree is refused only if a wanted output needs it."""
    return lambda wildcards: checked(PLAN.relief, degree)


def reaching(degree, file):
    """Like `relief`, for a rule that computes its own."""
    return lambda wildcards: checked(PLAN.require, degree) or file


def synthetic_relief(wildcards):
    return checked(PLAN.synthetic_relief)


def analysis_of(wildcards):
    return CFG.analyses[wildcards.analysis]


def analysis_setting(name):
    return lambda wildcards: analysis_of(wildcards).plain()[name]


def calibrated(*files):
    """Inputs that exist only when error bars are calibrated."""
    return list(files) if CFG.studies.uncertainty else []


def memory(degree, at_700, base=400):
    """Megabytes for a job whose arrays grow as the square of the degree."""
    return round(base + at_700 * (degree / 700) ** 2)


def minutes(degree, at_700=5):
    """A generous limit for a job whose time grows as the cube of the degree."""
    return round(5 + at_700 * (degree / 700) ** 3)
