"""Where the workflow lies, and settings of the user's shell that are meant for other programs."""

import atexit
import gc
import os
import re
import sys
import threading
from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).parent.parent
FOREIGN = ("PROJ_DATA", "PROJ_LIB", "GDAL_DATA", "GDAL_DRIVER_PATH")
SCHEDULER_OBJECTS = 2_000_000  # more than Snakemake makes to plan a run, and it holds no arrays


def use_own_libraries() -> None:
    """Wheels bring their own PROJ and GDAL, which cannot read those of QGIS or GMT."""
    rasterio = find_spec("rasterio")
    if rasterio and rasterio.origin and Path(rasterio.origin).with_name("proj_data").is_dir():
        for name in FOREIGN:
            os.environ.pop(name, None)


def guard_imports() -> None:
    """Python's children then leave the run folder off their path, and import this mooncrust."""
    os.environ["PYTHONSAFEPATH"] = "1"
    # Snakemake strips PYTHONPATH from conda jobs. See envs/*.post-deploy.sh.
    os.environ["MOONCRUST_LIBRARY"] = str(PACKAGE.parent)


def spare_collecting(objects: int = 100_000) -> None:
    """A short process would spend a tenth of its imports, and of its exit, looking for garbage."""
    gc.set_threshold(objects)
    atexit.register(gc.freeze)


def tune_jobs() -> None:
    """Let jobs keep freed memory. glibc would hand each large array back, to be zeroed anew."""
    os.environ.setdefault("MALLOC_MMAP_MAX_", "0")
    os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(2**32))


def exit_without_timers() -> None:
    """Snakemake's last timer would keep Python waiting for the span of `max-jobs-per-timespan`."""

    def cancel() -> None:
        threading.main_thread().join()
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()

    threading.Thread(target=cancel, daemon=True).start()


def workflow_home() -> Path:
    """The folder with the Snakefile: inside an installed package, or around a checkout's."""
    installed = PACKAGE / "workflow"
    return installed if installed.is_dir() else PACKAGE.parent.parent


def allow_spaces() -> None:
    """Snakemake does not quote Python's path in a job's command, so let the shell look it up."""
    if re.search(r"[^\w./+@-]", sys.executable):
        folder, sys.executable = os.path.split(sys.executable)
        os.environ["PATH"] = os.pathsep.join([folder, os.environ.get("PATH", "")])
