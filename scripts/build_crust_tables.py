"""Tables of the crust in depth."""

import numpy as np

from mooncrust.crust.layering import MODELS, global_profile
from mooncrust.crust.pore_closure import FLOW_LAWS, closure_depth
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.tables import read_table, write_table
from mooncrust.sphere.rasters import area_mean, area_std
from mooncrust.sphere.transforms import Grid


def summary_row(name: str, values: np.ndarray, units: str) -> dict[str, object]:
    return {"name": name, "mean": area_mean(values), "std": area_std(values), "units": units}


def main(job: Job) -> None:
    spectrum = read_table(job.input.spectra).set_index("degree")["effective_density"]
    band = spectrum.loc[slice(*job.params.band)]
    fits = [
        global_profile(m, band.index.to_numpy(), band.to_numpy(), job.params.grain_density)
        for m in MODELS
    ]
    write_table(job.output.fits, fits, job.label)

    pores = [
        {
            "name": name,
            "heat_flow_mw_m2": flow,
            "closure_depth_km": closure_depth(law, flow / 1e3) / 1e3,
            "source": law.source,
        }
        for name, law in FLOW_LAWS.items()
        for flow in job.params.heat_flow_mw_m2
    ]
    write_table(job.output.pores, pores, job.label)

    gradient = read_map(job.input.gradient)
    farside = np.abs(Grid.pixels(len(gradient)).longitude_deg) > 90
    rows = [
        {"name": "effective_density", "mean": band.mean(), "std": band.std(), "units": "kg/m3"},
        summary_row("spectral_density", read_map(job.input.spectral), "kg/m3"),
        summary_row("surface_density", read_map(job.input.surface_density), "kg/m3"),
        summary_row("gradient", gradient, "kg/m3/km"),
        summary_row("farside_gradient", np.where(farside, gradient, np.nan), "kg/m3/km"),
        summary_row("layer_porosity", read_map(job.input.layer_porosity), "percent"),
        summary_row("layer_depth", read_map(job.input.layer_depth), "km"),
    ]
    for radius, path in zip(job.params.radii_deg, job.input.monte_carlo, strict=True):
        rows.append(summary_row(f"monte_carlo_error_r{radius:g}", read_map(path), "kg/m3"))
    write_table(job.output.summary, rows, job.label)


run(main, globals())
