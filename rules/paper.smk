# The scorecard and the paper.

STUDY_TARGETS = {
    "basins": BASIN_TARGETS,
    "nettleton": NETTLETON_TARGETS,
    "crust": CRUST_TARGETS,
    "inversion": INVERSION_TARGETS,
    "craters": CRATER_TARGETS,
    "uncertainty": UNCERTAINTY_TARGETS,
    "systematics": SYSTEMATICS_TARGETS,
}
STUDY_TABLES = {
    "basins": [
        "basin_porosity",
        "basin_counts",
        "basin_trends",
        "basin_comparison",
        *(["basin_porosity_sharp"] if SHARP else []),
        *(["basin_porosity_complete"] if COMPLETE else []),
    ],
    "nettleton": [
        "nettleton_craters",
        "nettleton_pixels",
        "nettleton_trends",
        "nettleton_summary",
        "regions",
    ],
    "crust": [
        *["crust_summary", "depth_models", "pore_closure", "crustal_thickness"],
        *(["thickness_difference"] if DENSITY_PAIRS else []),
    ],
    "inversion": [
        *["inversion_areas", "inversion_tests", "end_members", "composition_regression"],
        "inversion_depths",
        *["lineation_search", "lineation_ranks", "lineation_features", "lineation_prisms"],
        *["lineation_segments", "lineation_identities", "ejecta", "projectile_lenses"],
        *(["lineation_density", "lineation_contrasts"] if HAS_DENSITY else []),
        *(["moon_spread", "moon_against_areas", "moon_depths"] if WHOLE else []),
    ],
    "craters": ["crater_trends", "crater_onsets", "crater_compaction"],
    "uncertainty": ["error_calibration", "band_test", *(["complete_trials"] if COMPLETE else [])],
    "systematics": ["systematics", *(["complete_choices"] if COMPLETE else [])],
}
STUDY_CHOICES = {
    "basins": ["basins"],
    "nettleton": ["nettleton"],
    "craters": ["craters"],
    "crust": ["depth", *(["density_effect"] if DENSITY_PAIRS else []), "thickness"],
    "inversion": ["areas", "recovery", "ejecta"],
}
of_enabled_studies = lambda lists: [
    item for study, items in lists.items() if getattr(CFG.studies, study) for item in items
]
# The config keys that a published number is conditional on.
CONDITIONS = sorted(set(re.findall(r"[a-z_]+(?:\.\w+)+(?==)", PUBLISHED)))
# The inputs that the reference map does not already name in its tags.
PAPER_INPUTS = of_enabled_studies(
    {
        "basins": ["basins"],
        "nettleton": ["craters", "regions"],
        "inversion": PLAN.keys("composition", "clones"),
        "craters": ["survey"],
    }
)
RESULTS = list(dict.fromkeys(COMPLETE_TARGETS + MAP_TARGETS + of_enabled_studies(STUDY_TARGETS)))

TABLES = expand(
    "results/tables/{name}.csv",
    name=[
        "resolution_sweep",
        "depth_sensitivity",
        *(["complete_summary", "maria", "buried_basalt"] if COMPLETE else []),
        *of_enabled_studies(STUDY_TABLES),
    ],
)


rule build_scorecard:
    """Our value and a verdict for each published number."""
    input:
        tables=TABLES,
        choices=expand(CHOICES, name=["sweep", *of_enabled_studies(STUDY_CHOICES)]),
    output:
        table=table("scorecard", "Paper"),
        choices=table("scorecard_choices", "Paper"),
    log:
        "logs/build_scorecard.log",
    priority: 1
    conda:
        "../envs/compute.yaml"
    params:
        **tracked(
            "paper/build_scorecard.py",
            uses=["published.csv"],
            settings={key: PLAN.setting(key) for key in CONDITIONS},
        ),
    script:
        SCRIPT


rule build_facts:
    """The settings, provenance and tables that the paper's text is made from."""
    input:
        tables=[*TABLES, rules.build_scorecard.output.choices, rules.build_scorecard.output.table],
        check=CHECK,
        mask=MASK,
        reference=map_file("porosity"),
        catalogues=[path for key in PAPER_INPUTS for path in given(key)],
    output:
        facts="results/work/facts.json",
    log:
        "logs/build_facts.log",
    priority: 1
    conda:
        "../envs/compute.yaml"
    params:
        **tracked(
            "paper/build_facts.py",
            config=CFG.plain(
                *CFG.plain().keys() - {"catalogue", "retrieval", "inputs", "figures"}
            ),
            titles=INVERSION.titles(),
            reads=PAPER_INPUTS,
            uses=["captions.yaml"],
        ),
    script:
        SCRIPT


rule build_paper:
    """Typeset the paper."""
    input:
        facts=rules.build_facts.output.facts,
        figures=[path for path in RESULTS if is_figure(path) and path.endswith((".png", ".txt"))],
    output:
        paper="results/paper.pdf",
    log:
        "logs/build_paper.log",
    conda:
        "../envs/paper.yaml"
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        **tracked(
            "paper/build_paper.py",
            uses=sorted(f"paper/{path.name}" for path in HOME.glob("resources/paper/[!.]*")),
        ),
    script:
        SCRIPT


PAPER_TARGETS = [*RESULTS, *outputs(rules.build_scorecard, rules.build_facts, rules.build_paper)]
