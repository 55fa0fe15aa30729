"""Summarise every density map."""

import pandas as pd

from mooncrust.density.sweep import mark_admissible, summarise
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.tables import write_table


def main(job: Job) -> None:
    files = zip(job.input.density, job.input.porosity, job.input.scatter, strict=True)
    entries = pd.DataFrame(job.params.entries, columns=["analysis", "method", "radius_deg"])
    sweep = entries.join(pd.DataFrame([summarise(*map(read_map, paths)) for paths in files]))
    write_table(job.output.sweep, mark_admissible(sweep, job.params.admissible_share), job.label)


run(main, globals())
