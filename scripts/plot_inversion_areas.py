"""Plot each inverted area."""

from mooncrust.figures.inversion import area_figure
from mooncrust.figures.style import Canvas
from mooncrust.io.files import atomic
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.volumes import read_dataset


def main(job: Job) -> None:
    canvas = Canvas(job)
    thickness = read_map(job.input.thickness[0]) if job.input.thickness else None
    with atomic(job.output.each) as folder:
        for name, path in zip(job.params.areas, job.input.volumes, strict=True):
            moho = thickness if name in job.params.beside_thickness else None
            canvas.save(
                area_figure(name, read_dataset(path), canvas, moho), folder / f"{name}.png", 170
            )


run(main, globals())
