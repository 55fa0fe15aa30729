"""Join the models into one table."""

from mooncrust.io.job import Job, run
from mooncrust.io.tables import read_tables, write_table


def main(job: Job) -> None:
    write_table(job.output.table, read_tables(job.input.rows), job.label)


run(main, globals())
