"""The real maps. Reference values are from an independent calculation on the same inputs."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import yaml

import real
from literal import Caps
from mooncrust.gravity.regression import METHODS, Covariances
from mooncrust.io.files import read_json
from mooncrust.io.readers.outlines import read_outlines
from mooncrust.io.storage.arrays import load_arrays
from mooncrust.io.storage.maps import read_map
from mooncrust.sphere.caps import cap_mean
from mooncrust.sphere.polygons import area_fractions
from mooncrust.sphere.rasters import area_mean
from mooncrust.sphere.transforms import Grid
from project import HOME

MEANS = {
    "correlation": [2495.6, 2500.6, 2502.8, 2503.2, 2503.4],
    "roughness": [2491.9, 2495.9, 2497.4, 2496.8, 2496.1],
}


def test_the_sweep():
    sweep = real.table("resolution_sweep", "analysis", "method", "radius_deg").loc["wahl2019"]
    for method, means in MEANS.items():
        assert sweep.loc[method, "mean_density"].tolist() == pytest.approx(means, abs=8)
    assert sweep.loc["correlation", "scatter"].tolist() == pytest.approx(
        [46.1, 26.3, 17.7, 10.2, 7.1], rel=0.05
    )
    assert sweep.loc[("correlation", 3), "mean_porosity"] == pytest.approx(14.2, abs=0.3)


def test_poles_antimeridian_and_extreme_ground_match_the_literal_method():
    fields, grid = real.wahl_fields(), Grid.pixels(240)
    height = cap_mean(fields[2], 3, grid)
    cells = [(0, 0), (239, 300), (120, 0), (100, 479)]
    cells += [np.unravel_index(pick(height), height.shape) for pick in (np.argmin, np.argmax)]
    caps = Caps(*fields, (150, 700), grid_degree=1000)
    # The covariances, since the lowest ground is mare and its cap is rejected from the maps.
    ours = Covariances(**load_arrays(real.RESULTS / "work/wahl2019/covariances_r3.npz"))
    for cell in cells:
        expected = caps.densities(grid.latitude_deg[cell[0]], grid.longitude_deg[cell[1]], 3)
        assert {m: ours.density(m)[cell] for m in METHODS} == pytest.approx(expected, abs=1)
    for method in METHODS:
        assert (
            np.nanmax(np.abs(real.grid(f"wahl2019/density_{method}_r3") - ours.density(method)))
            < 0.01
        )


def test_global_spectra_and_frames():
    spectra = (
        real.table("spectra", "degree")
        .rolling(21, center=True)
        .mean()
        .loc[[160, 250, 350, 450, 550, 650]]
    )
    assert spectra["effective_density"].tolist() == pytest.approx(
        [2539, 2506, 2457, 2415, 2380, 2297], abs=3
    )
    assert spectra["correlation"].tolist() == pytest.approx(
        [0.990, 0.992, 0.993, 0.993, 0.992, 0.979], abs=0.002
    )
    assert read_json(real.RESULTS / "work/input_check.json")["warnings"] == []


def test_the_maria_cover_a_sixth_of_the_moon():
    assert 0.15 <= area_mean(real.grid("mare_mask")) <= 0.18


def test_the_maria_overlap_the_mapped_ones(shared):
    ours = real.grid("mare_mask")
    mapped = area_fractions(read_outlines(shared / "mare_outlines_usgs.geojson")[1], len(ours))
    assert area_mean(np.minimum(ours, mapped)) / area_mean(np.maximum(ours, mapped)) >= 0.76


def test_an_independent_topography_gives_the_same_mean(shared, tmp_path):
    name = "results/maps/wahl2019/density_correlation_r3.tif"
    inputs = {
        "topography": str(shared / "gld100_16ppd.tif"),
        "maria": str(real.RESULTS / "maps/mare_outlines.gpkg"),
    }
    (tmp_path / "gld100.yaml").write_text(yaml.safe_dump({"inputs": inputs}))
    shutil.copytree(HOME / "resources/downloads", tmp_path / "resources/downloads")
    command = [
        Path(sys.executable).with_name("mooncrust"),
        "run",
        name,
        "--cores",
        "2",
        "--configfile",
        "gld100.yaml",
    ]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert area_mean(read_map(tmp_path / name)) == pytest.approx(
        area_mean(read_map(HOME / name)), abs=10
    )


def test_the_prepared_shape_is_the_published_one(shared):
    published = np.load(shared / "ldem128_pa_719_samples.npy") + np.float64(1_737_151)
    ours = Grid(180, 360, "F1", 0.5).synthesise(real.fields()[2].truncated(719))
    assert np.sqrt(area_mean((ours - published) ** 2)) < 15
