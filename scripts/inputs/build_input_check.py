"""Compare gravity with topography, before anything is built on them."""

import logging
from dataclasses import asdict

from mooncrust.inputs.consistency import check_consistency
from mooncrust.io.files import blame, write_json
from mooncrust.io.storage.arrays import load_gravity, load_harmonics
from mooncrust.jobs.job import Job, run


def main(job: Job) -> None:
    with blame(f"inputs.topography ({job.provenance['input_topography']})"):
        found = check_consistency(load_gravity(job.input.gravity), load_harmonics(job.input.shape))
    for warning in found.warnings():
        logging.warning(warning)
    write_json(
        job.output.check, {**asdict(found), "warnings": found.warnings(), "tags": job.tags()}
    )


run(main, globals())
