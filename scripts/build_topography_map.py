"""Heights above the 1737.4 km sphere, in the frame of the gravity field."""

from mooncrust.constants import MOON_RADIUS
from mooncrust.io.job import Job, run
from mooncrust.io.maps import write_map
from mooncrust.io.store import load_harmonics
from mooncrust.sphere.transforms import Grid


def main(job: Job) -> None:
    shape = load_harmonics(job.input.shape)
    grid = Grid.resolving(min(shape.lmax, 719))
    write_map(job.output.map, grid.synthesise(shape) - MOON_RADIUS, "m", job.tags())


run(main, globals())
