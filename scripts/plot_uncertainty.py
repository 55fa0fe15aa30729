"""Plot the 1σ maps and their test."""

from cmcrameri import cm

from mooncrust.figures.globe import mollweides
from mooncrust.figures.style import Canvas, Scale
from mooncrust.figures.uncertainty import calibration_figure
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.tables import read_table


def main(job: Job) -> None:
    canvas = Canvas(job)
    errors = {
        "1σ of density (kg/m³)": read_map(job.input.density),
        "1σ of porosity (points)": read_map(job.input.porosity),
    }
    maps = [("", v, Scale.spanning(label, v, colours=cm.lajolla_r)) for label, v in errors.items()]
    canvas.save(mollweides(maps, canvas), job.output.maps)
    canvas.save(calibration_figure(read_table(job.input.table)), job.output.calibration)


run(main, globals())
