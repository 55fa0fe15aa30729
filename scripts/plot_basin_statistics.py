"""Plot the trends, and the comparison with the published table."""

from mooncrust.basins.population import compare_with_published
from mooncrust.figures.basins import comparison_figure, trends_figure
from mooncrust.figures.style import Canvas
from mooncrust.io.job import Job, run
from mooncrust.io.tables import read_table


def main(job: Job) -> None:
    canvas, basins = Canvas(job), read_table(job.input.basins)
    canvas.save(trends_figure(basins), job.output.trends)
    compared = compare_with_published(basins, read_table(job.input.published))
    canvas.save(comparison_figure(*compared), job.output.comparison)


run(main, globals())
