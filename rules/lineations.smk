# Anomalies radial to a basin (Jansen, chapter 3).

LINEATIONS = INVERSION.lineations


rule build_lineations:
    """Find radial anomalies, and fit prisms to their mean profiles."""
    input:
        field=BOUGUER.format(field=LINEATIONS.field),
        gradient=f"results/maps/bouguer/{LINEATIONS.field}/gradient.tif",
        shape=SHAPE,
    output:
        lines="results/maps/lineations.geojson",
        planes="results/work/lineations.npz",
        search=table("lineation_search", "Radial anomalies"),
        features=table("lineation_features", "Radial anomalies"),
        profiles=table("lineation_profiles", "Radial anomalies"),
        prisms=table("lineation_prisms", "Radial anomalies"),
    log:
        "logs/build_lineations.log",
    conda:
        "../envs/compute.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stamp=stamp("build_lineations"),
        settings=LINEATIONS.plain(),
        filter=lambda wildcards: INVERSION.fields[LINEATIONS.field].plain(
            "taper", "high_pass_degree"
        ),
    script:
        "../scripts/build_lineations.py"


rule build_ejecta:
    """Ejecta velocities and projectile sizes by pi-scaling."""
    output:
        table=table("ejecta", "Radial anomalies"),
    log:
        "logs/build_ejecta.log",
    conda:
        "../envs/compute.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stamp=stamp("build_ejecta"),
    script:
        "../scripts/build_ejecta.py"


rule plot_lineations:
    """The search with its control, and the cross-profiles."""
    input:
        **BACKDROP,
        planes=rules.build_lineations.output.planes,
        features=rules.build_lineations.output.features,
        profiles=rules.build_lineations.output.profiles,
        prisms=rules.build_lineations.output.prisms,
    output:
        search=figure("lineation_search", "Radial anomalies"),
        profiles=figure("lineation_profiles", "Radial anomalies"),
    log:
        "logs/plot_lineations.log",
    conda:
        "../envs/plot.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stamp=stamp("plot_lineations"),
        settings=LINEATIONS.plain("latitude", "longitude", "control", "sigma"),
    script:
        "../scripts/plot_lineations.py"


INVERSION_TARGETS = [
    *rules.build_inversion_tables.output,
    *rules.plot_inversion_areas.output,
    *rules.plot_inversion_tests.output,
    *expand(rules.plot_bouguer_maps.output, field=LINEATIONS.field),
    *rules.build_ejecta.output,
    *rules.plot_lineations.output,
]
