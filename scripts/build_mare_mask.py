"""Rasterise the mare outlines."""

from mooncrust.io.job import Job, run
from mooncrust.io.maps import write_map
from mooncrust.io.outlines import read_outlines
from mooncrust.sphere.polygons import area_fractions


def main(job: Job) -> None:
    _, polygons = read_outlines(job.input.outlines)
    mask = area_fractions(polygons, 180 * job.params.pixels_per_degree)
    write_map(job.output.mask, mask, "fraction", job.tags())


run(main, globals())
