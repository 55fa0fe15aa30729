"""Plot the radial anomalies."""

from mooncrust.figures.lineations import profiles_figure, search_figure
from mooncrust.figures.style import Canvas
from mooncrust.io.job import Job, run
from mooncrust.io.store import load_arrays
from mooncrust.io.tables import read_table
from mooncrust.sphere.geometry import Site


def main(job: Job) -> None:
    canvas, given = Canvas(job), job.params.settings
    sites = {
        name: Site(p["latitude"], p["longitude"])
        for name, p in (("basin", given), ("control", given["control"]))
    }
    figure = search_figure(
        load_arrays(job.input.planes), read_table(job.input.features), sites, given["sigma"], canvas
    )
    canvas.save(figure, job.output.search, dpi=240)
    canvas.save(
        profiles_figure(read_table(job.input.profiles), read_table(job.input.prisms)),
        job.output.profiles,
    )


run(main, globals())
