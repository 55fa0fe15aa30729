"""Fill and smooth the reference map."""

from mooncrust.density.fill import filled_density
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.store import load_harmonics, save_harmonics


def main(job: Job) -> None:
    density = filled_density(read_map(job.input.porosity), load_harmonics(job.input.grain))
    save_harmonics(job.output.density, job.tags(), density)


run(main, globals())
