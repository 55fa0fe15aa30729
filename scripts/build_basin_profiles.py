"""Profile every basin on the reference porosity map."""

import pandas as pd

from mooncrust.basins.population import overlap_shares
from mooncrust.basins.profiles import MapErrors, profile_basins
from mooncrust.io.basin_tables import read_basins
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.tables import write_table
from mooncrust.sphere.caps import overlap_factor
from mooncrust.sphere.transforms import Grid


def main(job: Job) -> None:
    basins = read_basins(job.params.source["path"], **job.params.source["options"])
    porosity, errors = read_map(job.input.porosity), None
    if job.input.errors:
        overlap = overlap_factor(Grid.pixels(len(porosity)), job.params.radius_deg)
        errors = MapErrors(read_map(job.input.errors[0]), overlap)
    table, profiles = profile_basins(basins, porosity, errors, job.params.seed)
    table["overlap"] = overlap_shares(basins)
    table["undisturbed"] = table["overlap"] <= job.params.max_overlap
    write_table(job.output.basins, table, job.label)
    write_table(job.output.profiles, profiles, job.label)
    giant, profile = profile_basins(
        pd.DataFrame([job.params.giant]), porosity, errors, job.params.seed
    )
    write_table(job.output.giant, giant, job.label)
    write_table(job.output.giant_profile, profile, job.label)


run(main, globals())
