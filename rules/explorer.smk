# The interactive map.

# Of each analysis, the cap map that is most like the reference map, which comes first.
EXPLORED = []
for name in dict.fromkeys([*MAIN_ANALYSES, *sorted(CFG.analyses)]):
    analysis, like = CFG.analyses[name], REFERENCE.plain("method", "radius_deg")
    if name not in MAIN_ANALYSES:
        like["radius_deg"] = min(analysis.radii_deg, key=lambda r: abs(r - REFERENCE.radius_deg))
        if REFERENCE.method not in analysis.methods:
            like["method"] = analysis.methods[0]
    EXPLORED.append({"name": name, **like, **analysis.plain("degrees", "max_mare_fraction")})
BY_METHOD = ["density", "porosity", *calibrated("density_error", "porosity_error")]
BY_CAP = ["grain_density", "mare_fraction"]
PLACE_TABLES = [
    ("basins", "results/tables/basin_porosity.csv"),
    ("basins", rules.build_basin_profiles.output.giant),
    ("nettleton", "results/tables/nettleton_craters.csv"),
    ("craters", "results/tables/crater_gravity.csv"),
]
PLACE_LISTS = ["basins.csv", "large_basins.csv", "gazetteer.csv", "sites.csv", "artemis.csv"]
PAGE_SOURCES = sorted(f"explorer/{path.name}" for path in HOME.glob("resources/explorer/[a-z]*"))
WINDOW_GRADIENT = [
    rules.build_gradient_maps.output.gradient,
    *calibrated(rules.build_window_errors.output.gradient),
]


rule plot_explorer:
    """One page that works offline."""
    input:
        **{
            f"caps{number}": [
                map_file(q, a["name"], a["method"] if q in BY_METHOD else None, a["radius_deg"])
                for q in BY_METHOD + BY_CAP
            ]
            for number, a in enumerate(EXPLORED)
        },
        complete=list(COMPLETE_MAPS.values()) if COMPLETE else [],
        topography=RELIEF_MAP,
        thickness=FIRST_THICKNESS,
        gradient=WINDOW_GRADIENT if CFG.studies.crust else [],
        volume=[rules.build_whole_moon.output.volume] if CFG.studies.inversion and WHOLE else [],
        places=[path for study, path in PLACE_TABLES if getattr(CFG.studies, study)],
        profiles=[rules.build_basin_profiles.output.profiles] if CFG.studies.basins else [],
    output:
        page="results/explorer.html",
    log:
        "logs/plot_explorer.log",
    priority: -1  # last, while the paper is typeset
    conda:
        "../envs/plot.yaml"
    params:
        **tracked(
            "explorer/plot_explorer.py",
            uses=PLACE_LISTS + PAGE_SOURCES,
            analyses=EXPLORED,
            quantities=BY_METHOD + BY_CAP,
        ),
    script:
        SCRIPT


WINDOW_ERROR_FILES = [
    *MOON_FILES,
    *expand(WINDOW_CALIBRATION, windows=WINDOW_MAPS),
    *rules.build_window_errors.output,
]
EXPLORER_TARGETS = [
    *COMPLETE_FILES,
    *(path for a in EXPLORED for path in cap_files(a["name"], [a["radius_deg"]])),
    *calibrated(*(path for a in EXPLORED for path in error_files(a["name"], [a["radius_deg"]]))),
    *FIRST_THICKNESS_FILES,
    *([*WINDOW_FILES, *calibrated(*WINDOW_ERROR_FILES)] if CFG.studies.crust else []),
    *(WHOLE_FILES if CFG.studies.inversion else []),
    *(BASIN_TARGETS if CFG.studies.basins else []),
    *(NETTLETON_TARGETS if CFG.studies.nettleton else []),
    *(CRATER_TARGETS if CFG.studies.craters else []),
    *rules.plot_explorer.output,
]
