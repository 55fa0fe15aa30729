"""Read mapped mare outlines, or derive them."""

import logging

from mooncrust.inputs.maria import derive_maria
from mooncrust.io.files import write_json
from mooncrust.io.readers.outlines import read_outlines
from mooncrust.io.readers.surfaces import read_albedo
from mooncrust.io.storage.arrays import load_harmonics
from mooncrust.io.storage.vectors import write_outlines
from mooncrust.jobs.job import Job, run
from mooncrust.sphere.polygons import outlines


def main(job: Job) -> None:
    source = job.source("maria")
    provenance = job.source_tags("maria")
    if source["path"]:
        _, polygons = read_outlines(source["path"], **source["options"])
    else:
        albedo = job.source("albedo")
        provenance |= job.source_tags("albedo")
        mosaic, shape = (
            read_albedo(albedo["path"], **albedo["options"]),
            load_harmonics(job.input.shape[0]),
        )
        polygons = outlines(
            derive_maria(mosaic.raster, mosaic.placed, shape, **job.params.derivation)
        )
    if not polygons:
        logging.warning(f"inputs.maria ({source['name']}) gives no mare, so no cap is rejected")
    write_outlines(job.output.outlines, polygons, f"{source['name']} {job.label}".strip())
    write_json(job.output.tags, {"tags": job.tags(**provenance)})


run(main, globals())
