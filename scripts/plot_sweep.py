"""Plot the resolution sweep for both methods."""

from mooncrust.figures.density import sweep_panels
from mooncrust.figures.style import DENSITY_LABEL, Canvas, Scale
from mooncrust.gravity.regression import METHODS
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map


def main(job: Job) -> None:
    canvas = Canvas(job)
    maps = {method: [read_map(path) for path in job.input[method]] for method in METHODS}
    scale = Scale.spanning(DENSITY_LABEL, *maps["correlation"], *maps["roughness"])
    for method in METHODS:
        by_radius = dict(zip(job.params.radii_deg, maps[method], strict=True))
        canvas.save(sweep_panels(by_radius, scale, canvas), job.output[method])


run(main, globals())
