"""Global spectra by degree, at the mean radius of the surface."""

import pandas as pd

from mooncrust.constants import MGAL
from mooncrust.gravity import spectra
from mooncrust.io.job import Job, run
from mooncrust.io.store import load_fields, load_gravity
from mooncrust.io.tables import write_table


def main(job: Job) -> None:
    gravity, relief, shape = load_fields(job.input, 0)
    observed = gravity.at(relief.radius)
    bouguer = spectra.bouguer_anomaly(gravity, relief, job.params.bouguer_density)
    columns = {
        "gravity_power_mgal2": observed.power() / MGAL**2,
        "error_power_mgal2": load_gravity(job.input.errors).at(relief.radius).power() / MGAL**2,
        "bouguer_power_mgal2": bouguer.at(relief.radius).power() / MGAL**2,
        "admittance_mgal_km": spectra.admittance(observed, shape) / MGAL * 1e3,
        "topography_correlation": spectra.correlation(observed, shape),
        "correlation": spectra.correlation(observed, relief.coefficients),
        "effective_density": spectra.effective_density(gravity, relief),
    }
    table = pd.DataFrame({name: pd.Series(values) for name, values in columns.items()})
    write_table(job.output.spectra, table.rename_axis("degree").reset_index()[2:], job.label)


run(main, globals())
