"""Plot one inverted area."""

from mooncrust.figures.inversion import area_figure
from mooncrust.figures.style import Canvas
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.volumes import read_dataset


def main(job: Job) -> None:
    canvas = Canvas(job)
    thickness = read_map(job.input.thickness[0]) if job.input.thickness else None
    canvas.save(
        area_figure(job.wildcards.area, read_dataset(job.input.volume), canvas, thickness),
        job.output.figure,
    )


run(main, globals())
