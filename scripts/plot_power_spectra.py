"""Plot the global power spectra."""

from mooncrust.figures.density import power_spectra
from mooncrust.figures.style import Canvas
from mooncrust.io.job import Job, run
from mooncrust.io.tables import read_table


def main(job: Job) -> None:
    spectra = read_table(job.input.spectra)
    figure = power_spectra(spectra, job.params.degrees, job.params.bouguer_density)
    Canvas(job).save(figure, job.output.figure)


run(main, globals())
