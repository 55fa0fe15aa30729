# Crustal thickness (Wieczorek et al. 2013, section 5).

THICKNESS_MAP = "results/maps/thickness/{model}.tif"
SURFACE_POWERS = "results/work/thickness/powers_{density}.npz"
DENSITY_PAIRS = CFG.crust.density_pairs()


rule build_filled_density:
    """The reference map without its holes, smoothed."""
    input:
        porosity=map_file("porosity"),
        grain=GRAIN,
    output:
        density=FILLED_DENSITY,
    log:
        "logs/build_filled_density.log",
    conda:
        "../envs/compute.yaml"
    params:
        **tracked("thickness/build_filled_density.py"),
    script:
        SCRIPT


rule build_surface_powers:
    """The powers of the surface relief times one density, which its models share."""
    input:
        shape=reaching(CFG.crust.thickness_degree, SHAPE),
        check=CHECK,
        density=lambda wildcards: FILLED_DENSITY if wildcards.density == "bulk" else GRAIN,
    output:
        powers=SURFACE_POWERS,
    log:
        "logs/build_surface_powers/{density}.log",
    conda:
        "../envs/compute.yaml"
    resources:
        mem_mb=memory(CFG.crust.thickness_degree, 2000),
        runtime=minutes(CFG.crust.thickness_degree, 50),
    params:
        **tracked("thickness/build_surface_powers.py", degree=CFG.crust.thickness_degree),
    script:
        SCRIPT


rule build_thickness:
    """One model of crustal thickness."""
    input:
        gravity=GRAVITY,
        shape=SHAPE,
        powers=lambda wildcards: SURFACE_POWERS.format(
            density=CFG.crust.models[wildcards.model].density
        ),
    output:
        map=THICKNESS_MAP,
        rows="results/work/thickness/{model}.json",
    log:
        "logs/build_thickness/{model}.log",
    wildcard_constraints:
        model=one_of(CFG.crust.models),
    conda:
        "../envs/compute.yaml"
    resources:
        mem_mb=memory(CFG.crust.thickness_degree, 2000),
        runtime=minutes(CFG.crust.thickness_degree, 50),
    params:
        **tracked(
            "thickness/build_thickness.py",
            settings=lambda wildcards: CFG.crust.models[wildcards.model].plain(),
            degree=CFG.crust.thickness_degree,
        ),
    script:
        SCRIPT


rule build_thickness_table:
    """Table S1, with our variants."""
    input:
        rows=expand(rules.build_thickness.output.rows, model=CFG.crust.models),
    output:
        table=table("crustal_thickness", "Crust in depth"),
        choices=CHOICES.format(name="thickness"),
    log:
        "logs/build_thickness_table.log",
    conda:
        "../envs/compute.yaml"
    params:
        **tracked("thickness/build_thickness_table.py"),
    script:
        SCRIPT


rule plot_thickness:
    """Every model on one scale, the first in both hemispheres, and what varying density does."""
    input:
        **BACKDROP,
        maps=expand(THICKNESS_MAP, model=CFG.crust.models),
        table=rules.build_thickness_table.output.table,
        pair=[THICKNESS_MAP.format(model=name) for pair in DENSITY_PAIRS[:1] for name in pair],
    output:
        **(
            {"difference": figure("thickness_difference", "Crust in depth")}
            if DENSITY_PAIRS
            else {}
        ),
        models=figure("thickness_models"),
        first=figure("thickness", "Crust in depth"),
    log:
        "logs/plot_thickness.log",
    conda:
        "../envs/plot.yaml"
    params:
        **tracked("thickness/plot_thickness.py"),
    script:
        SCRIPT


rule build_thickness_difference:
    """What laterally varying density does to the thickness."""
    input:
        variable=[THICKNESS_MAP.format(model=name) for name, _ in DENSITY_PAIRS],
        uniform=[THICKNESS_MAP.format(model=name) for _, name in DENSITY_PAIRS],
    output:
        table=table("thickness_difference", "Crust in depth"),
        choices=CHOICES.format(name="density_effect"),
    log:
        "logs/build_thickness_difference.log",
    conda:
        "../envs/compute.yaml"
    params:
        **tracked(
            "thickness/build_thickness_difference.py",
            pairs=DENSITY_PAIRS,
            giant=CFG.basins.giant.plain(),
        ),
    script:
        SCRIPT


FIRST_MODEL = list(CFG.crust.models)[:1] if CFG.studies.crust else []
FIRST_THICKNESS = expand(THICKNESS_MAP, model=FIRST_MODEL)
FIRST_THICKNESS_FILES = [path for model in FIRST_MODEL for path in thickness_files(model)]
THICKNESS_FILES = [path for model in CFG.crust.models for path in thickness_files(model)]
THICKNESS_FILES += outputs(rules.build_thickness_table, rules.plot_thickness)
if DENSITY_PAIRS:
    THICKNESS_FILES += rules.build_thickness_difference.output
