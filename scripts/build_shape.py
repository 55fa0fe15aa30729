"""Read the topography."""

from mooncrust.io.job import Job, run
from mooncrust.io.sources import source_tags
from mooncrust.io.store import save_harmonics
from mooncrust.io.surfaces import read_shape


def main(job: Job) -> None:
    source = job.params.source
    tags = job.tags(**source_tags("topography", source), input_topography_options=source["options"])
    shape = read_shape(source["path"], job.params.lmax, **source["options"])
    save_harmonics(job.output.shape, tags, shape)


run(main, globals())
