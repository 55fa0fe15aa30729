"""The `mooncrust` command: the workflow, in any folder."""

import argparse
import hashlib
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from mooncrust import __version__
from mooncrust.config.model import USER_CONFIG, merged, read_yaml
from mooncrust.errors import InputError
from mooncrust.io.files import write_text

PACKAGE = Path(__file__).parent


def workflow_home() -> Path:
    """The folder with the Snakefile: inside an installed package, or around a checkout's."""
    installed = PACKAGE / "workflow"
    return installed if installed.is_dir() else PACKAGE.parent.parent


def _own_or_shipped(name: str) -> str:
    """A path such as profiles/slurm means the shipped one, unless this folder has its own."""
    shipped = workflow_home() / name
    return str(shipped) if shipped.exists() and not Path(name).exists() else name


def snakemake_arguments(options: Sequence[str]) -> list[str]:
    """The user's options, with the workflow's own, and with all overlays merged into one.

    Snakemake reads only UTF-8, and keeps only the last of several `--configfile` options.
    """
    parser = argparse.ArgumentParser("mooncrust run", add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="+", action="extend", default=[])
    parser.add_argument("--profile")
    parser.add_argument("--workflow-profile", default="profiles/default")
    ours, arguments = parser.parse_known_args(options)
    arguments += ["--snakefile", str(workflow_home() / "Snakefile")]
    arguments += ["--workflow-profile", _own_or_shipped(ours.workflow_profile)]
    if ours.profile:
        arguments += ["--profile", _own_or_shipped(ours.profile)]
    if ours.configfile:
        overlay: dict[str, Any] = {}
        for name in ours.configfile:
            overlay = merged(overlay, read_yaml(_own_or_shipped(name)))
        text = json.dumps(overlay, default=str)
        clean = Path(f".snakemake/overlays/{hashlib.sha256(text.encode()).hexdigest()[:16]}.json")
        write_text(clean, text)
        arguments += ["--configfile", str(clean.absolute())]
    return arguments


def init() -> None:
    if USER_CONFIG.exists():
        raise InputError(f"{USER_CONFIG} exists already; move it away to start afresh")
    write_text(USER_CONFIG, (workflow_home() / USER_CONFIG).read_text(encoding="utf-8"))
    print(f"Wrote {USER_CONFIG}. Edit it, then: mooncrust run --cores all")


def main(argv: Sequence[str] | None = None) -> None:
    argv = sys.argv[1:] if argv is None else argv
    parser = argparse.ArgumentParser("mooncrust", description="Map the Moon's crustal density.")
    parser.add_argument("--version", action="version", version=f"mooncrust {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("run", help="run the workflow here; takes any Snakemake options")
    commands.add_parser("init", help=f"write a commented {USER_CONFIG} to edit")
    try:
        if list(argv[:1]) != ["run"]:
            parser.parse_args(argv)
            return init()
        command = [sys.executable, "-m", "snakemake", *snakemake_arguments(argv[1:])]
    except InputError as error:
        sys.exit(f"mooncrust: {error}")
    # Snakemake's plugins look for their helpers on the path, and the venv may not be active.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    os.execve(sys.executable, command, {**os.environ, "PATH": path})
