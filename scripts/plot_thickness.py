"""Plot the crustal models."""

from cmcrameri import cm

from mooncrust.figures.globe import hemispheres, mollweides
from mooncrust.figures.style import Canvas, Scale
from mooncrust.io.job import Job, run
from mooncrust.io.maps import read_map
from mooncrust.io.tables import read_table

LABEL = "Crustal thickness (km)"


def main(job: Job) -> None:
    canvas, table = Canvas(job), read_table(job.input.table)
    maps = [read_map(path) for path in job.input.maps]
    titles = [
        f"{row.model}"
        + ("" if row.status == "ok" else f" ({row.status.split(' on ')[0].split(':')[0]})")
        for row in table.itertuples()
    ]
    scale = Scale.spanning(LABEL, *maps, colours=cm.batlow)
    panels = [(title, values, scale) for title, values in zip(titles, maps, strict=True)]
    canvas.save(mollweides(panels, canvas, 3 if len(maps) > 6 else 2), job.output.models)
    first = hemispheres(maps[0], Scale.spanning(f"{LABEL}, {titles[0]}", maps[0]), canvas)
    canvas.save(first, job.output.first)


run(main, globals())
