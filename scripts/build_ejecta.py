"""Tabulate ejecta velocities and projectile sizes."""

from mooncrust.inversion.ejecta import ejecta_table
from mooncrust.io.job import Job, run
from mooncrust.io.tables import write_table


def main(job: Job) -> None:
    write_table(job.output.table, ejecta_table(), job.label)


run(main, globals())
