"""Write the short report on the inputs."""

import json

from mooncrust.io.files import write_text
from mooncrust.io.job import Job, run, stored_tags
from mooncrust.io.maps import read_map
from mooncrust.io.store import load_gravity, load_harmonics
from mooncrust.io.tables import read_json
from mooncrust.sphere.rasters import area_mean


def main(job: Job) -> None:
    gravity = load_gravity(job.input.gravity, job.params.top_degree)
    shape = load_harmonics(job.input.shape, job.params.top_degree)
    check = read_json(job.input.check)
    facts = {
        "gravity": f"read to degree {gravity.lmax}, reference radius {gravity.radius / 1e3:g} km",
        "topography": f"read to degree {shape.lmax}, mean radius {shape.mean / 1e3:.4f} km",
        "grain_density": f"mean {load_harmonics(job.input.grain).mean:.1f} kg/m³",
        "maria": f"{area_mean(read_map(job.input.mask)):.1%} of the Moon",
    }
    lines = [
        f"# Input report {job.label}".strip(),
        "",
        "| Input | Name | Found | sha256 |",
        "|---|---|---|---|",
    ]
    for key, fact in facts.items():
        name, digest = (job.provenance.get(f"input_{key}{part}", "") for part in ("", "_sha256"))
        lines.append(f"| {key} | {name} | {fact} | {digest} |")
    angles = ", ".join(f"{angle:.1f}″" for angle in check["rotation_arcsec"])
    lines += [
        "",
        "## Gravity against topography, degrees {} to {}".format(*check["degrees"]),
        "",
        f"- Correlation: {check['correlation']:.3f}",
        f"- Effective density: {check['effective_density']:.0f} kg/m³",
        f"- Leftover rotation about x, y, z: {angles} (± {check['rotation_error_arcsec']:.1f}″)",
        "",
        "## Warnings",
        "",
    ]
    warnings = json.loads(stored_tags(job.input.gravity)["notes"]) + check["warnings"]
    lines += [f"- {warning}" for warning in warnings] or ["None."]
    write_text(job.output.report, "\n".join(lines) + "\n")


run(main, globals())
