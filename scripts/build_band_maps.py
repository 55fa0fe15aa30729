"""Band-passed free-air gravity, Bouguer anomaly and topography, at the mean radius."""

from mooncrust.constants import MGAL
from mooncrust.density.moments import BandFields
from mooncrust.gravity.spectra import bouguer_anomaly
from mooncrust.io.job import Job, run
from mooncrust.io.maps import write_map
from mooncrust.io.store import load_fields
from mooncrust.sphere.transforms import Grid


def main(job: Job) -> None:
    degrees = job.params.degrees
    fields = BandFields.of(*load_fields(job.input, degrees[1]), degrees)
    radius, grid = fields.relief.radius, Grid.resolving(degrees[1])
    bouguer = bouguer_anomaly(fields.gravity, fields.relief, job.params.bouguer_density)
    tags = job.tags(radius_m=radius)
    write_map(job.output.free_air, grid.synthesise(fields.gravity.at(radius)) / MGAL, "mGal", tags)
    write_map(job.output.bouguer, grid.synthesise(bouguer.at(radius)) / MGAL, "mGal", tags)
    write_map(job.output.topography, grid.synthesise(fields.topography), "m", tags)


run(main, globals())
