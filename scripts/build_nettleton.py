"""Fit the zones and pixels of every crater."""

from mooncrust.basins.patches import contrasts, fit_pixels, fit_zones, with_sigma
from mooncrust.basins.population import epoch, overlap_shares, zone_summary
from mooncrust.io.basin_tables import read_basins
from mooncrust.io.job import Job, run
from mooncrust.io.nettleton import error_factor, load_nettleton
from mooncrust.io.tables import write_table
from mooncrust.sphere.geometry import Site


def main(job: Job) -> None:
    settings, giant = job.params, job.params.giant
    craters = read_basins(settings.source["path"], **settings.source["options"])
    method = load_nettleton(job)
    zones = with_sigma(fit_zones(method, craters, settings.zone_edges), error_factor(job, "zone"))
    pixels = fit_pixels(method, craters, zones, settings.zone_edges, settings.pixel_km * 1e3)

    table = contrasts(zones).merge(craters, on="name")
    distance = Site(giant["latitude"], giant["longitude"]).distance(
        table["latitude"], table["longitude"]
    )
    table["epoch"] = table["age_ga"].map(epoch)
    table["overlap"] = overlap_shares(craters)
    table["simple"] = (
        (table["mare_fraction"] <= settings.max_mare_fraction)
        & (table["overlap"] <= settings.max_overlap)
        & (distance > giant["diameter_km"] * 500)
    )
    write_table(job.output.zones, zones, job.label)
    write_table(job.output.pixels, with_sigma(pixels, error_factor(job, "pixel")), job.label)
    write_table(job.output.craters, table, job.label)
    write_table(job.output.summary, zone_summary(zones, table["name"][table["simple"]]), job.label)


run(main, globals())
