"""Statistics and end-members of every area."""

from mooncrust.inversion.interpretation import end_members
from mooncrust.inversion.lcurve import along, resolved
from mooncrust.io.inversions import stored_mesh
from mooncrust.io.job import Job, run
from mooncrust.io.store import load_harmonics
from mooncrust.io.tables import read_table, write_table
from mooncrust.io.volumes import read_dataset
from mooncrust.sphere.transforms import evaluate


def main(job: Job) -> None:
    crust = load_harmonics(job.input.density)
    kept = (
        read_table(job.input.tests)
        .set_index("model")
        .loc["synthetic continuous", "amplitude_recovered"]
    )
    areas, members = [], []
    for (name, norite, intrusion), path in zip(job.params.areas, job.input.volumes, strict=True):
        area = read_dataset(path)
        density, beta = area["density"].to_numpy(), area.attrs["chosen_beta"]
        cells, curve = (
            resolved(density, stored_mesh(area)),
            area["density_std"].to_dataframe().reset_index(),
        )
        spreads = {
            "as inverted": float(cells.std()),
            "amplitude corrected": float(cells.std()) / kept,
            "beta x 10": along(curve, "density_std", 10 * beta),
            "beta / 10": along(curve, "density_std", beta / 10),
        }
        areas.append(
            {
                "area": name,
                "beta": beta,
                "density_std": cells.std(),
                "density_mean": cells.mean(),
                "density_min": density.min(),
                "density_max": density.max(),
                "density_std_beta_x10": spreads["beta x 10"],
                "density_std_beta_tenth": spreads["beta / 10"],
                "density_std_closest_fit": curve["density_std"].iloc[-1],
                "bouguer_std_mgal": float(area["observed"].std()),
                "chi_squared": area.attrs["chosen_misfit"] / area["observed"].size,
                "variance_explained": area.attrs["chosen_variance_explained"],
                **{
                    key: area.attrs[key] for key in ("flat_geometry_error", "latitude", "longitude")
                },
            }
        )
        bulk = float(evaluate(crust, area["lat"].to_numpy(), area["lon"].to_numpy()).mean())
        for case, spread in spreads.items():
            members.append(
                {
                    "area": name,
                    "case": case,
                    **end_members(float(cells.mean()), spread, bulk, norite, intrusion),
                }
            )
    write_table(job.output.areas, areas, job.label)
    write_table(job.output.end_members, members, job.label)


run(main, globals())
