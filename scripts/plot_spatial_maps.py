"""Plot the maps that drop mare points, and their uncertainty."""

from mooncrust.figures.density import histograms
from mooncrust.figures.globe import mollweides
from mooncrust.figures.style import DENSITY_LABEL, POROSITY_LABEL, Canvas, Scale
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map


def main(job: Job) -> None:
    canvas, name = Canvas(job), f"{job.params.radius_deg:g}°"
    paths = {
        DENSITY_LABEL: job.input.density,
        "Monte Carlo 1σ (kg/m³)": job.input.error,
        POROSITY_LABEL: job.input.porosity,
    }
    canvas.save(
        histograms({label: {name: read_map(p)} for label, p in paths.items()}),
        job.output.histograms,
    )
    maps = [read_map(path) for path in job.input.porosities]
    scale = Scale.porosity(*maps)
    titled = [
        (f"Cap radius {r:g}°", m, scale) for r, m in zip(job.params.radii_deg, maps, strict=True)
    ]
    canvas.save(mollweides(titled, canvas), job.output.maps)


run(main, globals())
