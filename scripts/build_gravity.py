"""Read the gravity model."""

from mooncrust.io.gravity_models import read_gravity
from mooncrust.io.job import Job, run
from mooncrust.io.sources import source_tags
from mooncrust.io.store import save_gravity


def main(job: Job) -> None:
    source = job.params.source
    provenance = source_tags("gravity", source)
    model = read_gravity(source["path"], job.params.lmax, **source["options"])
    tags = job.tags(**provenance, notes=model.notes)
    save_gravity(job.output.field, tags, model.field)
    save_gravity(job.output.errors, tags, model.errors)


run(main, globals())
