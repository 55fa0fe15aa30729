"""Plot one filtered field over the whole Moon."""

from cmcrameri import cm

from mooncrust.figures.globe import mollweides
from mooncrust.figures.style import Canvas, Scale
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map


def main(job: Job) -> None:
    canvas = Canvas(job)
    anomaly, gradient, error = map(
        read_map, (job.input.anomaly, job.input.gradient, job.input.error)
    )
    maps = [
        ("", anomaly, Scale.symmetric("Filtered Bouguer anomaly (mGal)", anomaly)),
        ("", gradient, Scale.symmetric("Largest horizontal gradient (E)", gradient)),
        ("", error, Scale.spanning("1σ error of the anomaly (mGal)", error, colours=cm.lajolla)),
    ]
    canvas.save(mollweides(maps, canvas, columns=1), job.output.figure)


run(main, globals())
