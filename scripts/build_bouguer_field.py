"""Filter the Bouguer anomaly and its errors."""

from mooncrust.gravity.relief import relief_gravity
from mooncrust.gravity.spectra import bouguer_anomaly
from mooncrust.inversion.fields import (
    FilteredField,
    crustal_filter,
    error_spread,
    observation_surface,
)
from mooncrust.io.bouguer import save_field
from mooncrust.io.job import Job, run
from mooncrust.io.store import load_gravity, load_harmonics


def main(job: Job) -> None:
    given = job.params.settings
    top = given["taper"][1]
    gravity, shape = load_gravity(job.input.gravity, top), load_harmonics(job.input.shape, top)
    if given["density"] == "mapped":
        anomaly = gravity - relief_gravity(shape, top, density=load_harmonics(job.input.relief))
    else:
        anomaly = bouguer_anomaly(gravity, load_gravity(job.input.relief), given["density"])
    weights = crustal_filter(given["taper"], given["high_pass_degree"])
    errors = load_gravity(job.input.errors).filtered(weights)
    spread = error_spread(errors, job.params.realisations, job.params.seed)
    field = FilteredField(
        anomaly.filtered(weights), errors, spread, observation_surface(shape, given["radius_km"])
    )
    save_field(job.output.field, job.tags(input_bouguer_field=given), field)


run(main, globals())
