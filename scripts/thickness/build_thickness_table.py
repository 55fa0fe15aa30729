"""Join the models into one table."""

from mooncrust.io.files import read_json
from mooncrust.io.storage.tables import write_choices, write_table
from mooncrust.jobs.job import Job, run


def main(job: Job) -> None:
    models = [read_json(path) for path in job.input.rows]
    write_table(job.output.table, [model["row"] for model in models], job.label)
    others = [row for model in models for row in model["others"]]
    write_choices(job.output.choices, crustal_thickness=others)


run(main, globals())
