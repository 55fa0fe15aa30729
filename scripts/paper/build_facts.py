"""Gather what the paper's text is made from."""

import json
from pathlib import Path

import pandas as pd
import yaml

from mooncrust import __version__
from mooncrust.io.files import read_json, write_json
from mooncrust.io.storage.maps import read_map
from mooncrust.io.storage.tables import read_table
from mooncrust.jobs.job import Job, run
from mooncrust.sphere.rasters import area_mean


def main(job: Job) -> None:
    provenance = dict(job.provenance)
    for key in job.reads:
        provenance |= job.source_tags(key)
    tables = {Path(path).stem: read_table(path) for path in job.input.tables}
    # Published numbers keep their printed digits.
    tables["scorecard"]["published"] = pd.read_csv(job.input.tables[-1], dtype=str)["published"]
    facts = {
        "version": __version__,
        "captions": yaml.safe_load(job.resource("captions.yaml").read_text("utf-8")),
        "config": job.params.config,
        "titles": job.params.titles,
        "provenance": provenance,
        "check": read_json(job.input.check),
        "mare_share": area_mean(read_map(job.input.mask)),
        "tables": {name: json.loads(t.to_json(orient="records")) for name, t in tables.items()},
    }
    write_json(job.output.facts, facts)


run(main, globals())
