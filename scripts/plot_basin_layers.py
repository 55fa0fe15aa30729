"""Plot one basin in several bands."""

from types import SimpleNamespace

from mooncrust.figures.basins import layers_figure
from mooncrust.figures.style import Canvas
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map


def main(job: Job) -> None:
    canvas = Canvas(job)
    bands = zip(job.params.bands, job.input.density, strict=True)
    densities = {f"Degrees {low} to {high}": read_map(path) for (low, high), path in bands}
    canvas.save(
        layers_figure(SimpleNamespace(**job.params.basin), densities, canvas), job.output.figure
    )


run(main, globals())
