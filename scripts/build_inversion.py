"""Invert one area."""

import numpy as np

from mooncrust.constants import MGAL
from mooncrust.inversion.geometry import flat_geometry_error
from mooncrust.inversion.lcurve import describe, invert
from mooncrust.inversion.solver import Inversion
from mooncrust.io.bouguer import load_field
from mooncrust.io.inversions import mesh_of, volume
from mooncrust.io.job import Job, run
from mooncrust.io.volumes import write_dataset
from mooncrust.sphere.geometry import Site


def main(job: Job) -> None:
    given = job.params.settings
    mesh, site = mesh_of(given), Site(given["latitude"], given["longitude"])
    latitude, longitude = site.to_sphere(mesh.centres, mesh.centres[:, None])
    data, errors = load_field(job.input.field).observe(
        latitude, longitude, given["continuation_km"] * 1e3
    )
    data -= np.median(data)  # a regional level has its source outside the mesh
    if not errors.any():
        errors += MGAL  # the model gives none, so weigh the data evenly
    inversion = Inversion(mesh, data, errors)
    solution, curve = invert(inversion, given["beta"])
    dataset = volume(
        mesh,
        density=(solution.density, "kg/m3"),
        observed=(data / MGAL, "mGal"),
        predicted=(solution.predicted / MGAL, "mGal"),
        error=(errors / MGAL, "mGal"),
        lat=(latitude, "degrees_north"),
        lon=(longitude, "degrees_east"),
    ).merge(curve.set_index("beta").to_xarray())
    dataset.attrs = {
        f"chosen_{name}": value for name, value in describe(inversion, solution).items()
    }
    dataset.attrs |= {
        "latitude": site.latitude_deg,
        "longitude": site.longitude_deg,
        "flat_geometry_error": flat_geometry_error(mesh, solution.density, site),
    }
    write_dataset(job.output.volume, dataset, job.tags())


run(main, globals())
