"""Search for radial anomalies around a basin and a control, and profile them."""

import numpy as np
import pandas as pd

from mooncrust.constants import MGAL, MOON_RADIUS
from mooncrust.inversion.features import profile_features, radial_segments, strongest
from mooncrust.inversion.fields import crustal_filter
from mooncrust.inversion.lineations import Plane, find_lineations, search_area
from mooncrust.io.bouguer import load_field
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.outlines import write_lines
from mooncrust.io.store import load_harmonics, save_arrays
from mooncrust.io.tables import write_table
from mooncrust.sphere.geometry import Site
from mooncrust.sphere.rasters import Raster
from mooncrust.sphere.transforms import evaluate


def main(job: Job) -> None:
    given, field = job.params.settings, load_field(job.input.field)
    gradient, shape = Raster.of(read_map(job.input.gradient)), load_harmonics(job.input.shape)
    basin, control = (
        Site(place["latitude"], place["longitude"]) for place in (given, given["control"])
    )
    named = radial_segments(given["features"].values(), basin)
    resolution = np.pi * MOON_RADIUS / field.anomaly.lmax
    step = min(resolution / 1.5, given["smoothing_km"] * 1e3 / 4)
    reach = 1e3 * (max([given["outer_km"], *(s["end_km"] for s in named)]) + given["smoothing_km"])
    axis = Plane.axis(2 * int(reach / step) + 1, step)
    length, sigma = given["smoothing_km"] * 1e3, given["sigma"]
    arrays, counts = {}, []
    for name, site in (("control", control), ("basin", basin)):  # the basin's are kept below
        points = site.to_sphere(axis, axis[:, None])
        planes = {
            "gravity": Plane(field.observe(*points)[0] / MGAL, step),
            "gradient": Plane(gradient.sample(*points, order=3), step),
        }
        area = search_area(planes["gravity"], given["inner_km"] * 1e3, given["outer_km"] * 1e3)
        searches = {q: find_lineations(plane, area, length, sigma) for q, plane in planes.items()}
        arrays[f"{name}_gravity"] = planes["gravity"].values
        for quantity, search in searches.items():
            arrays[f"{name}_{quantity}_score"] = search.score
            signs = search.lineations["sign"]
            counts.append(
                (name, quantity, len(signs), sum(signs > 0), sum(signs < 0), search.anisotropy)
            )
    save_arrays(job.output.planes, job.tags(), step=step, **arrays)
    columns = ["centre", "quantity", "lineations", "positive", "negative", "anisotropy"]
    write_table(job.output.search, pd.DataFrame(counts, columns=columns), job.label)

    found = searches["gravity"].lineations
    lines = [
        basin.polar(1e3 * np.linspace(r.start_km, r.end_km, 5), np.radians(r.bearing_deg))
        for r in found.itertuples()
    ]
    write_lines(
        job.output.lines,
        lines,
        found.rename(columns={"amplitude": "amplitude_mgal"}).round(3).assign(label=job.label),
    )

    features = pd.DataFrame(
        named + strongest(found), columns=["feature", "bearing_deg", "start_km", "end_km"]
    )
    planes["topography"] = Plane((evaluate(shape, *points) - MOON_RADIUS) / 1e3, step)
    weights = crustal_filter(**job.params.filter)
    profiles, prisms = profile_features(features, planes, weights, given["prism_thickness_km"])
    for name, table in (("features", features), ("profiles", profiles), ("prisms", prisms)):
        write_table(job.output[name], table, job.label)


run(main, globals())
