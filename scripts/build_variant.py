"""The highland mean with one choice changed."""

from dataclasses import replace
from typing import Any

import numpy as np

from mooncrust.density.maps import mare_fraction
from mooncrust.density.moments import BandFields, covariances_in_caps
from mooncrust.gravity.regression import Covariances
from mooncrust.gravity.relief import relief_gravity
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.rasters import is_raster
from mooncrust.io.store import load_arrays, load_gravity, load_harmonics
from mooncrust.io.surfaces import read_shape
from mooncrust.io.tables import write_table
from mooncrust.sphere.transforms import Grid
from mooncrust.uncertainty.systematics import describe, highland_means


def covariances(job: Job, given: dict[str, Any], grid: Grid) -> Covariances:
    if job.input.get("covariances"):
        return Covariances(**load_arrays(job.input.covariances))
    top, source = given["degrees"][1], job.params.source
    if job.input.get("relief"):
        shape, relief = load_harmonics(job.input.shape, top), load_gravity(job.input.relief)
    else:
        options = source["options"] | {k: given[k] for k in ("response", "frame") if k in given}
        lmax = max(top, given["shape_degree"] or job.params.lmax)
        shape = read_shape(source["path"], lmax, **options)
        relief = relief_gravity(shape, top, given["relief_powers"])
    fields = BandFields.of(load_gravity(job.input.gravity, top), relief, shape, given["degrees"])
    if not given["filter_topography"]:
        fields = replace(fields, topography=shape.truncated(top).without_mean())
    weight = 1 - read_map(job.input.mask) if given["drop_mare_points"] else None
    return covariances_in_caps(fields, shape, job.params.radius_deg, grid, weight, quick=True)


def main(job: Job) -> None:
    variant = job.params.variant
    given = job.params.analysis | {k: v for k, v in variant.items() if v is not None}
    change, means = describe(variant), {"correlation": np.nan, "roughness": np.nan}
    if "response" in given and not is_raster(job.params.source["path"]):
        change += " (applies to grids only)"
    else:
        maria, grid = load_harmonics(job.input.maria), Grid.spaced(given["grid_deg"])
        kept = mare_fraction(maria, job.params.radius_deg, grid) <= given["max_mare_fraction"]
        means = highland_means(covariances(job, given, grid), kept, given["area_weighted"])
    names = {
        "variant": job.wildcards.variant,
        "factor": given["factor"],
        "change": change,
    }
    rows = [{**names, "method": method, "mean_density": mean} for method, mean in means.items()]
    write_table(job.output.rows, rows, job.label)


run(main, globals())
