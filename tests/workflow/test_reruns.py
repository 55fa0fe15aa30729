from concurrent.futures import ThreadPoolExecutor

import pytest

SUMMARIES = {"build_scorecard", "build_facts", "build_paper", "all"}
RESTATED = {
    "max_mare_fraction": "25e-3",
    "radii_deg": [15.0],
    "methods": ["roughness", "correlation"],
}
CHANGES = {
    "restated": {"seed": 1, "analyses": {"wahl2019": RESTATED}},
    "radius": {"analyses": {"wahl2019": {"radii_deg": [15, 20]}}},
    "mare": {"analyses": {"wahl2019": {"max_mare_fraction": 0.1}}},
    "basin": {"inputs": {"basins": "more.csv", "craters": "more.csv"}},
}


@pytest.fixture(scope="module")
def plans(built):
    basins = (built / "SYNTHETIC_basins.csv").read_text("utf-8")
    (built / "more.csv").write_text(f"{basins}New,0,0,900,\n", "utf-8")
    with ThreadPoolExecutor() as pool:
        return dict(
            zip(
                CHANGES,
                pool.map(lambda change: built.planned(overlay=change), CHANGES.values()),
                strict=True,
            )
        )


def rules(jobs):
    return {rule for rule, _ in jobs}


def test_a_second_run_does_nothing_even_with_values_restated(plans):
    assert plans["restated"] == []


def test_a_new_radius_computes_only_itself_and_its_summaries(plans):
    jobs = plans["radius"]
    own = [(rule, text) for rule, text in jobs if "wildcards:" in text]
    assert all("radius=20" in text for _, text in own)
    assert rules(own) == {
        "build_covariances",
        "build_density_maps",
        "build_error_maps",
        "build_monte_carlo",
    }
    others = {
        "build_sweep",
        "plot_sweep",
        "build_crust_tables",
        "plot_crust",
    }
    assert rules(jobs) - rules(own) == SUMMARIES | others


def test_a_new_mare_threshold_repeats_no_preparation_or_field(plans):
    planned = rules(plans["mare"])
    assert "build_density_maps" in planned
    early = (
        "gravity",
        "shape",
        "mare_mask",
        "relief",
        "band_maps",
        "moments",
        "covariances",
        "synthetic_moon",
        "cap_calibration",
    )
    assert not planned & {f"build_{name}" for name in early}


def test_a_new_basin_recomputes_no_global_map(plans):
    jobs = plans["basin"]
    assert {"build_basin_profiles", "build_nettleton"} <= rules(jobs)
    assert not [
        rule
        for rule, text in jobs
        if "results/maps" in text.partition("output:")[2].partition("\n")[0]
    ]


def test_editing_a_module_reruns_the_rules_that_import_it(built):
    module = built / "scripts/mooncrust/gravity/gradients.py"
    original = module.read_bytes()
    module.write_bytes(original + b"# edited\n")
    try:
        planned = rules(built.planned())
    finally:
        module.write_bytes(original)
    assert planned == SUMMARIES | {
        "build_bouguer_maps",
        "plot_bouguer_maps",
        "build_lineations",
        "build_feature_profiles",
        "plot_lineations",
    }
