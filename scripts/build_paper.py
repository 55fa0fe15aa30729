"""Typeset the paper. Its source sees `facts.json`, `captions.json` and `figures/`."""

import json
import shutil
import tempfile
from pathlib import Path

import typst

from mooncrust.io.files import atomic
from mooncrust.io.job import Job, run


def main(job: Job) -> None:
    captions = {
        p.stem: p.read_text(encoding="utf-8").strip() for p in map(Path, job.input.captions)
    }
    with tempfile.TemporaryDirectory() as name, atomic(job.output.paper) as partial:
        folder = Path(name)
        for source in (*job.input.sources, job.input.facts):
            shutil.copy(source, folder)
        (folder / "captions.json").write_text(json.dumps(captions))
        (folder / "figures").symlink_to(Path("results/figures").absolute())
        # Without system fonts, every machine sets the same pages.
        partial.write_bytes(typst.compile(f"{name}/paper.typ", root=name, ignore_system_fonts=True))


run(main, globals())
