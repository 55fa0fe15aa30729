"""Global maps of one filtered field."""

from mooncrust.constants import EOTVOS, MGAL
from mooncrust.gravity.field import on_surface
from mooncrust.gravity.gradients import horizontal_tensor, largest_eigenvalue
from mooncrust.io.bouguer import load_field
from mooncrust.io.job import Job, run
from mooncrust.io.maps import write_map
from mooncrust.sphere.transforms import Grid


def main(job: Job) -> None:
    field = load_field(job.input.field)
    grid = Grid.resolving(field.anomaly.lmax)
    radius = grid.synthesise(field.surface)
    anomaly = on_surface(field.anomaly, radius, grid.synthesise)
    write_map(job.output.anomaly, anomaly / MGAL, "mGal", job.tags())
    gradient = largest_eigenvalue(horizontal_tensor(field.anomaly, grid, radius))
    write_map(job.output.gradient, gradient / EOTVOS, "E", job.tags())
    error = field.error(grid.latitude_deg[:, None], grid.longitude_deg, radius)
    write_map(job.output.error, error / MGAL, "mGal", job.tags())


run(main, globals())
