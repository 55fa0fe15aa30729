"""One crustal model. One that fails says so, and does not stop the other studies."""

import logging

import numpy as np

from mooncrust.crust.thickness import Crust, CrustModel
from mooncrust.errors import ConvergenceError
from mooncrust.io.job import Job, run
from mooncrust.io.maps import write_map
from mooncrust.io.store import load_gravity, load_harmonics
from mooncrust.io.tables import write_table
from mooncrust.sphere.harmonics import Harmonics
from mooncrust.sphere.rasters import area_mean
from mooncrust.sphere.transforms import Grid


def solution(job: Job, porosity: float) -> Crust:
    given, degree = job.params.settings, job.params.degree
    density = load_harmonics(job.input.density)
    model = CrustModel(
        load_gravity(job.input.gravity, degree),
        load_harmonics(job.input.shape, degree),
        Harmonics.constant(density.mean) if given["density"] == "uniform" else density,
        porosity,
        degree,
        given["filter_degree"],
        given["porous_layer_km"] and given["porous_layer_km"] * 1e3,
    )
    start = (given["mean_km"] * 1e3, given["mantle_density"])
    if given["apollo_km"]:
        return model.solve(given["apollo_km"] * 1e3, given["min_km"] * 1e3, *start)
    return model.invert(*start)


def main(job: Job) -> None:
    given, name = job.params.settings, job.wildcards.model
    porosity = 0.0 if given["density"] == "bulk" else given["porosity"]
    try:
        crust = solution(job, porosity)
        thickness, apollo, mantle = crust.map, crust.at_apollo, crust.mantle_density
        mean, status = crust.thickness.mean, "ok"
        if thickness.min() < 0:
            status = f"negative thickness on {area_mean(1.0 * (thickness < 0)):.3%} of the Moon"
    except ConvergenceError as error:
        grid = Grid.resolving(job.params.degree)
        thickness = np.full((grid.rings, grid.columns), np.nan)
        mean, apollo, mantle, status = np.nan, np.nan, np.nan, f"failed: {error}"
    if status != "ok":
        logging.warning(f"crust.models.{name}: {status}")
    row = {
        "model": name,
        "mean_km": mean / 1e3,
        "min_km": thickness.min() / 1e3,
        "apollo_km": apollo / 1e3,
        "mantle_density": mantle,
        "max_km": thickness.max() / 1e3,
        "porosity": 100 * porosity or np.nan,
        **{key: given[key] for key in ("filter_degree", "density", "porous_layer_km")},
        "solved": bool(given["apollo_km"]),
        "status": status,
    }
    write_map(job.output.map, thickness / 1e3, "km", job.tags(status=status))
    write_table(job.output.row, [row], job.label)


run(main, globals())
