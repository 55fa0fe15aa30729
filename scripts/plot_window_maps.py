"""Plot the maps that come from localized spectra."""

from cmcrameri import cm

from mooncrust.figures.globe import hemispheres, mollweides
from mooncrust.figures.style import DENSITY_LABEL, Canvas, Scale
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map

BOUNDS = {"": "Best fit", "_low": "Lower 1σ bound", "_high": "Upper 1σ bound"}
DEPTHS = {"layer": "Thickness (km)", "exponential": "e-folding depth (km)"}


def main(job: Job) -> None:
    canvas, density = Canvas(job), read_map(job.input.spectral)
    canvas.save(
        hemispheres(density, Scale.spanning(DENSITY_LABEL, density), canvas),
        job.output.spectral_density,
    )
    for model, label in DEPTHS.items():
        maps = {
            quantity: [read_map(job.input[f"{model}_{quantity}{bound}"]) for bound in BOUNDS]
            for quantity in ("porosity", "depth")
        }
        scales = {
            "porosity": Scale.porosity(*maps["porosity"]),
            "depth": Scale.spanning(label, *maps["depth"], colours=cm.imola),
        }
        panels = [
            (title, maps[q][i], scales[q]) for i, title in enumerate(BOUNDS.values()) for q in maps
        ]
        canvas.save(mollweides(panels, canvas), job.output[f"{model}_fits"])
    surface, gradient = read_map(job.input.surface_density), read_map(job.input.gradient)
    panels = [
        ("", surface, Scale.spanning("Surface density (kg/m³)", surface)),
        (
            "",
            gradient,
            Scale.spanning("Vertical gradient (kg/m³/km)", gradient, colours=cm.lajolla),
        ),
    ]
    canvas.save(mollweides(panels, canvas), job.output.density_gradient)


run(main, globals())
