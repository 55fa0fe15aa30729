"""A private copy of the workflow, with the SYNTHETIC Moon's files in it."""

import copy
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

import synthetic

HOME = Path(__file__).parent.parent
MAP = "results/maps/wahl2019/density_correlation_r15.tif"
TARGETS = re.findall(r"^rule (\w+):", (HOME / "Snakefile").read_text(), re.MULTILINE)


class Project:
    def __init__(self, folder, home=HOME):
        self.folder = Path(folder)
        self.folder.mkdir(exist_ok=True)
        self.install(home)
        synthetic.write_inputs(self.folder)
        shutil.copy(home / "tests/small.yaml", self.folder)

    def install(self, home):
        skipped = shutil.ignore_patterns("downloads")
        for name in ("config", "envs", "profiles", "resources", "rules", "scripts"):
            shutil.rmtree(self / name, ignore_errors=True)
            shutil.copytree(home / name, self / name, ignore=skipped)
        shutil.copy(home / "Snakefile", self.folder)

    def __truediv__(self, name):
        return self.folder / name

    def start(self, *arguments, overlay=None, files=("small.yaml",), cores=2):
        with tempfile.NamedTemporaryFile(
            "w", suffix=".yaml", dir=self.folder, delete=False
        ) as file:
            yaml.safe_dump(overlay or {}, file, sort_keys=False)
        command = [sys.executable, "-P", "-m", "snakemake", *arguments, "--cores", str(cores)]
        environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
        return subprocess.Popen(
            [*command, "--configfile", *files, file.name],
            cwd=self.folder,
            env=environment,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True, **options):
        process = self.start(*arguments, **options)
        output = process.communicate()[0]
        assert (process.returncode == 0) == succeeds, output[-6000:]
        return output

    def command(self, *words, succeeds=True, **environment):
        """The `mooncrust` command of this copy. Returns the lines that it printed."""
        done = subprocess.run(
            [Path(sys.executable).with_name("mooncrust"), *words],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(self / "scripts"), **environment},
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
        assert (done.returncode == 0) == succeeds, done.stdout
        return done.stdout.splitlines()

    def copied(self, folder):
        """As `cp -a` would leave it."""
        shutil.copytree(self.folder, folder, dirs_exist_ok=True)
        other = copy.copy(self)
        other.folder = Path(folder)
        return other

    def planned(self, *arguments, **options):
        """Each job of a dry run, as its rule and the text that describes it."""
        output = self.run(*arguments, "--dry-run", **options)
        return re.findall(r"^(?:local)?rule (\w+):\n((?:    .*\n)+)", output, re.MULTILINE)

    def unnamed(self, target, **options):
        """The files behind a target that it does not name itself."""
        jobs = self.planned(target, "--forceall", **options)
        made = re.findall(r"^    output: (.*)", "".join(text for _, text in jobs), re.MULTILINE)
        named = re.search(r"^    input: (.*)", dict(jobs)[target], re.MULTILINE)[1]
        assert made
        return {p for p in ", ".join(made).split(", ") if "/downloads/" not in p} - set(
            named.split(", ")
        )
