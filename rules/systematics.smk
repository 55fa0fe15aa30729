# How the highland mean of the reference map moves with each choice.

VARIANT_ROWS = "results/work/systematics/{variant}.csv"
# No entry can have this name.
VARIANTS = {"_reference": {"factor": "reference map", "area_weighted": True}} | {
    name: variant.plain() for name, variant in CFG.systematics.items()
}


rule build_variant:
    """The highland mean with one choice changed."""
    input:
        unpack(variant_inputs),
        mask=MASK,
        maria=MARIA,
    output:
        rows=VARIANT_ROWS,
    log:
        "logs/build_variant/{variant}.log",
    wildcard_constraints:
        variant=one_of(VARIANTS),
    conda:
        "../envs/compute.yaml"
    threads: 1
    resources:
        mem_mb=memory(max(PLAN.bands.values()), 500, base=2000),
        runtime=minutes(max(PLAN.bands.values())),
    params:
        stamp=stamp("build_variant"),
        variant=lambda wildcards: VARIANTS[wildcards.variant],
        analysis=REFERENCE_ANALYSIS.plain(
            "degrees",
            "max_mare_fraction",
            "drop_mare_points",
            "grid_deg",
            "shape_degree",
            "relief_powers",
        ),
        radius_deg=REFERENCE.radius_deg,
        source=PLAN.source("topography"),
        lmax=CFG.preparation.shape_degree,
    script:
        "../scripts/build_variant.py"


rule build_systematics:
    """Every variant beside the reference map."""
    input:
        rows=expand(VARIANT_ROWS, variant=VARIANTS),
    output:
        table=table("systematics", "Uncertainty"),
    log:
        "logs/build_systematics.log",
    conda:
        "../envs/compute.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stamp=stamp("build_systematics"),
    script:
        "../scripts/build_systematics.py"


rule plot_systematics:
    """The same as a figure, with the published means."""
    input:
        table=rules.build_systematics.output.table,
        published=resource("published.csv"),
    output:
        figure=figure("systematics", "Uncertainty"),
    log:
        "logs/plot_systematics.log",
    conda:
        "../envs/plot.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stamp=stamp("plot_systematics"),
        radius_deg=REFERENCE.radius_deg,
    script:
        "../scripts/plot_systematics.py"


SYSTEMATICS_TARGETS = [*rules.plot_systematics.output]
