"""Invert SYNTHETIC crusts on the mesh of a real area, and test all three for normality."""

import numpy as np

from mooncrust.inversion.interpretation import normality, recover, recovery, synthetic_crusts
from mooncrust.io.inversions import stored_mesh, volume
from mooncrust.io.job import Job, run
from mooncrust.io.tables import write_table
from mooncrust.io.volumes import read_dataset, write_dataset


def main(job: Job) -> None:
    real, rng = read_dataset(job.input.like), np.random.default_rng(job.params.seed)
    mesh = stored_mesh(real)
    arrays: dict[str, tuple[np.ndarray, str]] = {}
    rows = []
    for name, true in synthetic_crusts(mesh, rng).items():
        found = recover(mesh, true, rng)
        arrays |= {name: (true, "kg/m3"), f"{name}_recovered": (found, "kg/m3")}
        rows.append(
            {"model": f"synthetic {name}", **recovery(true, found, mesh), **normality(found, mesh)}
        )
    rows.append({"model": job.params.area, **normality(real["density"].to_numpy(), mesh)})
    write_dataset(job.output.volume, volume(mesh, **arrays), job.tags(data="SYNTHETIC"))
    write_table(job.output.tests, rows, job.label)


run(main, globals())
