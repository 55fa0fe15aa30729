"""Join the variants, each with its shift from the reference map."""

from mooncrust.io.job import Job, run
from mooncrust.io.tables import read_tables, write_table


def main(job: Job) -> None:
    table = read_tables(job.input.rows)
    baseline = table.groupby("method")["mean_density"].transform("first")
    write_table(job.output.table, table.assign(shift=table["mean_density"] - baseline), job.label)


run(main, globals())
