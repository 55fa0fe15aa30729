"""One crustal model. One that fails says so, and does not stop the other studies."""

import logging

from mooncrust.io.files import write_json
from mooncrust.io.storage.arrays import load_arrays, load_gravity, load_harmonics
from mooncrust.io.storage.maps import write_map
from mooncrust.jobs.job import Job, run
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.thickness.models import Surface, other_layers, thickness_model


def main(job: Job) -> None:
    name, stored = {"model": job.wildcards.model}, load_arrays(job.input.powers)
    powers = [Harmonics(alm) for alm in stored["powers"]]
    gravity = load_gravity(job.input.gravity, powers[0].lmax)
    surface = Surface(gravity, load_harmonics(job.input.shape), Harmonics(stored["alm"]), powers)
    thickness, row = thickness_model(surface, job.params.settings)
    if row["status"] != "ok":
        logging.warning(f"crust.models.{job.wildcards.model}: {row['status']}")
    write_map(job.output.map, thickness, "km", job.tags(status=row["status"]))
    others = [name | row for row in other_layers(surface, job.params.settings)]
    write_json(job.output.rows, {"row": name | row, "others": others})


run(main, globals())
