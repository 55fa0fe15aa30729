import json
import re

import numpy as np
import pandas as pd
import pytest
import rasterio
from pypdf import PdfReader

import synthetic
from mooncrust.io.files import sha256
from mooncrust.io.storage.maps import read_map
from mooncrust.io.storage.tables import read_table
from mooncrust.sphere.rasters import area_mean
from project import MAP

NAMES = ["#panic() $x^$ *Pôle*", "../1e3", "NA", "Fourth"]


def table(built, name):
    return read_table(built / f"results/tables/{name}.csv")


@pytest.mark.parametrize(
    "name",
    ["wahl2019/density_correlation_r15", "wahl2019/density_roughness_r15", "spectral/density"],
)
def test_the_uniform_density_comes_back(built, name):
    density = read_map(built / f"results/maps/{name}.tif")
    assert 0.3 < np.isfinite(density).mean() < 1
    assert np.nanmax(np.abs(density - synthetic.DENSITY)) < 1


def test_the_complete_map_narrows_its_band_and_has_a_value_everywhere(built):
    maps = {path.stem: read_map(path) for path in (built / "results/maps/complete").glob("*.tif")}
    assert "so the band is 21 to 64" in built.output
    assert np.abs(maps["density"] - synthetic.DENSITY).max() < 2  # relief is good to 0.1%
    assert np.abs(maps["gradient"]).max() < 0.1  # 2 kg/m³ over the depths sensed
    assert (maps["density_error"] > 0).all()
    mare = synthetic.angle_from(*synthetic.MARE[:2], *synthetic.pixel_centres(90))
    assert np.isnan(maps["porosity"][mare < 25]).all()
    assert np.isin(maps["caveat"][mare < 25], (2, 3)).all()
    assert not maps["caveat"][mare > 40].any()
    np.testing.assert_allclose(maps["porosity"][mare > 40], 10.345, atol=0.07)


def test_the_dark_patch_is_the_mare(built):
    mask = read_map(built / "results/maps/mare_mask.tif")
    assert area_mean(np.abs(mask - synthetic.mare_mask())) < 0.005


def test_basins_zones_and_regions_have_the_true_porosity(built):
    porosity = 100 * (1 - synthetic.DENSITY / synthetic.GRAIN)
    basins, regions = table(built, "basin_porosity"), table(built, "regions")
    assert basins["name"].tolist() == NAMES
    np.testing.assert_allclose(
        basins["max_porosity"], [porosity, porosity, np.nan, porosity], atol=0.04
    )
    assert basins["mare_gap"].tolist() == [False, False, True, False]
    np.testing.assert_allclose(table(built, "nettleton_zones")["porosity"], porosity, atol=0.04)
    np.testing.assert_allclose(regions["porosity"], [porosity, np.nan], atol=0.04)
    assert "too small" in regions["reason"][1]
    assert len(list((built / "results/figures/basins").glob("*.png"))) == 4


def test_a_failed_crustal_model_says_so(built):
    good, bad = table(built, "crustal_thickness").itertuples()
    assert (good.status, good.mean_km) == ("ok", pytest.approx(34))
    assert bad.status.startswith("failed")
    assert "crust.models.model2: failed" in built.output


def test_every_density_and_porosity_map_has_its_error(built):
    maps = built / "results/maps"
    pairs = [
        (f"wahl2019/{q}_{m}_r15", f"wahl2019/{q}_error_{m}_r15")
        for q in ("density", "porosity")
        for m in ("correlation", "roughness")
    ]
    pairs += [
        (name, f"{name}_error")
        for name in ("spectral/density", "spectral/porosity", "gradient/surface_density")
    ]
    for value, error in pairs:
        np.testing.assert_array_equal(
            read_map(maps / f"{error}.tif") >= 0, np.isfinite(read_map(maps / f"{value}.tif"))
        )


def test_results_carry_their_label_settings_and_input_hashes(built):
    with rasterio.open(built / MAP) as raster:
        tags = raster.tags()
    assert tags["input_gravity_sha256"] == sha256(built / "SYNTHETIC_gravity.tab")
    assert (tags["label"], tags["units"], json.loads(tags["degrees"])) == (
        "SYNTHETIC",
        "kg/m3",
        [20, 64],
    )
    for path in (built / "results/tables").glob("*.csv"):
        empty = path.name == "buried_basalt.csv"  # a uniform Moon has none to list
        assert set(pd.read_csv(path)["label"]) == (set() if empty else {"SYNTHETIC"}), path


def test_the_paper_is_made_of_this_runs_results(built):
    pages = [page.extract_text() for page in PdfReader(built / "results/paper.pdf").pages]
    text = " ".join(" ".join(pages).split())
    assert all("SYNTHETIC" in page for page in pages)
    for words in (
        "mean density of 2600",
        "is inconclusive on",
        "degrees 20–64",
        "outlines are derived",
        sha256(built / "SYNTHETIC_shape.sh"),
        *NAMES,
    ):
        assert words in text
    for words in ("Discussion", "Conclusions", "Not tested", "Area1"):
        assert words in text
    assert "Density of the crust at every place" in " ".join(pages[0].split())
    assert text.index(sha256(built / "SYNTHETIC_shape.sh")) > text.index("Appendix")
    assert not re.findall(r"\b[a-z0-9]+_[a-z0-9]+\b", text), "config names"
    verdicts = table(built, "scorecard").set_index("quantity")["verdict"]
    assert verdicts["Mean density by correlation"] == "not comparable"


def test_a_basin_smaller_than_its_cap_gets_a_warning(built):
    assert table(built, "basin_porosity")["smaller_than_cap"].tolist() == [
        False,
        False,
        True,
        False,
    ]
    assert "such as NA, are smaller than the 15° cap" in built.output


def test_porosity_carries_the_grain_densitys_error(built):
    expected = 100 * synthetic.DENSITY * 45 / synthetic.GRAIN**2
    for name in ("resolution_sweep", "nettleton_zones"):
        np.testing.assert_allclose(table(built, name)["porosity_systematic"], expected, atol=0.01)
