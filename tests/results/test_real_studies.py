"""The real studies, against their papers and an independent calculation on the same inputs."""

import numpy as np
import pytest

import real
from literal import patch_densities, polar_points
from mooncrust.constants import MGAL
from mooncrust.io.bouguer import load_field
from mooncrust.sphere.filters import tapered_band_pass
from mooncrust.sphere.geometry import arc_deg
from mooncrust.sphere.transforms import evaluate


def test_basins_follow_table_2():
    assert len(real.table("basin_porosity")) == 40
    assert (real.table("basin_comparison")["correlation"] >= 0.8).all()


def test_nettleton_zones():
    means = real.table("nettleton_summary", "subset", "zone").loc["all", "mean_porosity"]
    assert means[["interior", "rim", "exterior"]].tolist() == pytest.approx(
        [12.2, 15.0, 16.1], abs=0.7
    )
    craters = real.table("nettleton_craters", "name")
    assert len(craters) == 45
    assert craters.loc["Lorentz", "contrast"] == pytest.approx(6.9, abs=0.3)


def test_a_real_zone_matches_the_literal_method():
    crater = real.table("nettleton_craters").nsmallest(1, "diameter_km").iloc[0]
    points = polar_points(
        crater.latitude, crater.longitude, 0, arc_deg(400 * crater.diameter_km), 14, 70
    )
    expected = patch_densities(*real.fields(), tapered_band_pass([150, 250, 600, 700]), points)
    ours = real.table("nettleton_zones", "name", "zone").loc[
        (crater["name"], "interior"), "density"
    ]
    assert ours == pytest.approx(expected["roughness"], abs=1)


def test_the_crust_in_depth():
    assert real.table("crust_summary", "name").loc["effective_density", "mean"] == pytest.approx(
        2512, abs=2
    )
    closure = real.table("pore_closure", "name", "heat_flow_mw_m2").loc[
        "dry plagioclase", "closure_depth_km"
    ]
    assert closure.tolist() == pytest.approx([75, 51, 39], abs=1)


def test_crustal_thickness_follows_table_s1():
    models = real.table("crustal_thickness", "model")
    first = models.loc[["model1", "model2", "model3", "model4"], ["min_km", "apollo_km"]]
    np.testing.assert_allclose(first, [[0.6, 29.9], [0.2, 30.8], [1.0, 38.1], [0.5, 38.0]], atol=1)
    solved = models.loc[["solved_30km", "solved_38km"], ["min_km", "apollo_km"]]
    np.testing.assert_allclose(solved, [[0.5, 30], [0.5, 38]], atol=0.03)


def test_the_filtered_bouguer_anomaly():
    field = load_field(real.RESULTS / "work/bouguer/small_scale.npz").anomaly.at(1738e3)
    box = np.linspace(-4.5, 4.5, 73)
    spreads = [
        evaluate(field, lat + box[:, None], lon + box).std() / MGAL
        for lat, lon in ((-32, 57), (19, 220), (0, 122))
    ]
    assert spreads == pytest.approx([8.3, 17.1, 10.4], rel=0.03)


def test_error_bars_cover_the_held_out_moons():
    tried = real.table("error_calibration", "analysis", "radius_deg").loc["wahl2019"]
    np.testing.assert_allclose(tried.loc[[1.5, 3, 6], "coverage"], 0.68, atol=0.05)


def test_the_scorecard_has_our_value_for_every_number():
    card = real.table("scorecard")
    assert card["ours"].notna().all()
    assert (card["verdict"] != "not comparable").sum() >= 50
