"""What users do with a finished run, on the SYNTHETIC Moon."""

import io
import shutil
import subprocess

import numpy as np
import pandas as pd
import pyproj
import pytest
import rasterio
import shapely
import xarray as xr
from compliance_checker.runner import CheckSuite, ComplianceChecker

import synthetic
from mooncrust import api
from mooncrust.cli import main


@pytest.fixture
def at(built, capsys):
    def run(*words):
        main(["at", *words, "--results", str(built.folder)])
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("words", ["-49 301", "-49 -59", "49S 59W", "59°W 49°S", "-49,-59"])
def test_any_spelling_of_a_place_gives_the_geotiffs_value(built, at, words):
    row = pd.read_csv(io.StringIO(at(*words.split(), "--csv"))).iloc[0]
    assert (row["latitude"], row["longitude"]) == (-49, -59)
    maps = {
        "thickness_km": "thickness/model1",
        "density_error": "wahl2019/density_error_correlation_r15",
    }
    for column, name in maps.items():
        with rasterio.open(built / f"results/maps/{name}.tif") as raster:
            assert row[column] == pytest.approx(next(raster.sample([(-59, -49)]))[0], rel=1e-6)


def test_names_sites_and_reasons(at, tmp_path):
    assert "Basin                Fourth" in at("fourth", "--analysis", "sharp")
    assert "none: mare covers 100% of the cap" in at("20", "330")
    assert "Chang'e 4" in at()
    (tmp_path / "a.csv").write_text("Name;Lat;Lon\n=mine;-9,5;200\n")
    assert "'=mine,-9.5,-160,2600" in at("--sites", str(tmp_path / "a.csv"), "--csv").replace(
        "2599.9", "2600"
    )
    for words, message in (
        ("Apolo 16", "did you mean 'Apollo 16'"),
        ("95 0", "outside"),
        ("0 0 --radius 7", "at 15°"),
    ):
        with pytest.raises(SystemExit, match=message):
            at(*words.split())


def test_at_leads_with_the_complete_map_and_a_profile_ends_on_it(built, at, capsys):
    row = pd.read_csv(io.StringIO(at("fourth", "--csv"))).iloc[0]
    assert f"{row['complete_density']:.0f} ± " in at("fourth").splitlines()[2]
    main(["profile", "Tycho", "fourth", "--csv", "--results", str(built.folder)])
    end = pd.read_csv(io.StringIO(capsys.readouterr().out)).iloc[-1]
    assert end["complete_density"] == row["complete_density"]
    assert np.isfinite(end["topography_km"])


def test_every_column_is_defined(built):
    results = api.open_results(built.folder)
    missing = {
        name: list(found.index[found["meaning"].isna()])
        for name in results.tables
        if (found := results.columns(name))["meaning"].isna().any()
    }
    assert missing == {}
    assert "formal" in results.columns("regions").loc["density_error", "meaning"]


@pytest.mark.parametrize(
    "name", ["volumes/moon", "volumes/area1", "volumes/synthetic/recovery", "spectra/spectral"]
)
def test_netcdf_files_follow_the_cf_conventions(built, name, capsys):
    CheckSuite.load_all_available_checkers()
    passed, faults = ComplianceChecker.run_checker(
        str(built / f"results/{name}.nc"), ["cf:1.9"], 0, "normal"
    )
    assert (passed, faults) == (True, False), capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "variable"), [("volumes/moon", "density_anomaly"), ("spectra/spectral", "correlation")]
)
def test_global_netcdf_files_open_in_the_right_place(built, name, variable):
    with rasterio.open(f"NETCDF:{built / 'results' / name}.nc:{variable}") as raster:
        assert tuple(raster.bounds) == (-180, -90, 180, 90)
        assert raster.crs.to_dict()["R"] == 1737400
    if shutil.which("gmt"):
        command = ["gmt", "grdinfo", "-Cn", f"{name}.nc?{variable}[0]"]
        found = subprocess.run(command, cwd=built / "results", capture_output=True, check=True)
        assert list(map(float, found.stdout.split()[:4])) == [-180, 180, -90, 90]


def test_an_area_opens_in_the_right_place(built):
    area = api.open_results(built.folder).volume("area1")
    with rasterio.open(f"NETCDF:{built / 'results/volumes/area1.nc'}:observed") as raster:
        crs = pyproj.CRS(raster.crs.to_wkt())
        lon, lat = pyproj.Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True).transform(
            *raster.xy(0, 2)
        )
        assert raster.read(1)[0, 2] == area["observed"][-1, 2]
    assert (lat, lon) == pytest.approx((area["lat"].data[-1, 2], area["lon"].data[-1, 2]), abs=1e-4)


def test_a_colour_range_redraws_and_recomputes_nothing(built):
    planned = built.planned(overlay={"figures": {"ranges": {"porosity": [1, 37]}}})
    assert {rule for rule, _ in planned if not rule.startswith("plot_")} == {"build_paper", "all"}


@pytest.fixture(scope="module")
def models(built):
    return api.read_gravity(built / "SYNTHETIC_gravity.tab"), api.read_shape(
        built / "SYNTHETIC_shape.sh"
    )


def test_the_api_gives_the_workflows_numbers(built, models):
    results, grain = api.open_results(built.folder), {"grain_density": synthetic.GRAIN}
    mask, taper = results.map("mare_mask").data, {"taper": [50, 64]}
    caps = {"degrees": (20, 64), "radius_deg": 15, "grid_deg": 5, "mare_mask": mask, **grain}
    place = {"latitude": -50, "longitude": 60, "diameter_km": 1000}
    fit = {"taper": [15, 25, 50, 64], "min_freedom": 5, **grain}
    field = {
        **taper,
        "high_pass_degree": 10,
        "noise_realisations": 5,
        "depth_km": 200,
        "layer_km": 25,
        "cell_km": 100,
    }
    windows = api.local_spectra(*models, degrees=[20, 64], radius_deg=40, bandwidth=6, grid_deg=10)
    area, profile = (
        api.invert_area(*models, -32, 57, size_km=1600, **field),
        api.basin_profile(results.maps(), **place),
    )

    def fourth(table, column):
        return results.table(table).query("name == 'Fourth'")[column]

    seam = synthetic.box(140, -40, -140, 30)
    pairs = {
        "complete": (
            api.complete_map(*models, mask, degrees=(21, 64), **grain)["porosity"],
            results.complete()["porosity"],
        ),
        "sharp": (
            api.density_maps(*models, weighting="optimal", **caps)["density_correlation"],
            results.maps("sharp")["density"],
        ),
        "profile": (
            api.basin_profile(*models, **place, **caps)["porosity"],
            fourth("basin_profiles", "porosity"),
        ),
        "its errors": (profile["error"], fourth("basin_profiles", "error")),
        "zones": (
            api.nettleton(*models, (-50, 60, 1000), **fit)["density_error"],
            fourth("nettleton_zones", "density_error"),
        ),
        "region": (
            api.nettleton(*models, polygon=shapely.Polygon(seam), **fit)["area_km2"],
            results.table("regions")["area_km2"][:1],
        ),
        "spectra": (
            api.global_spectra(*models)["bouguer_power_mgal2"],
            results.table("spectra")["bouguer_power_mgal2"],
        ),
        "windows": (
            windows["effective_density"],
            xr.load_dataset(built / "results/spectra/spectral.nc")["effective_density"],
        ),
        "crust": (
            api.crustal_thickness(*models, degree=40, filter_degree=20, **grain),
            results.map("thickness/model1"),
        ),
        "area": (area["density"], results.volume("area1")["density"]),
        "moon": (
            api.invert_moon(*models, saved_km=50, grid_deg=2, **field)["density_anomaly"],
            results.volume()["density_anomaly"],
        ),
        "craters": (
            api.crater_gravity(*models, "iau_craters", **taper)["central_anomaly_mgal"],
            results.table("crater_gravity")["central_anomaly_mgal"],
        ),
    }
    for name, (ours, workflows) in pairs.items():
        np.testing.assert_allclose(
            ours, workflows, atol=2e-4 * np.nanmax(np.abs(workflows)), err_msg=name
        )
    figures = (
        api.plot_map(results.maps()["porosity"]),
        api.plot_map(results.complete()["density"]),
        api.plot_profile(api.basin_profile(results.complete(), **place)),
        api.plot_profile(profile),
        api.plot_inversion(area),
        api.plot_spectra(results.table("spectra"), (20, 64)),
    )
    for figure in figures:
        figure.savefig(io.BytesIO(), dpi=30)
    assert figures[0].axes[-1].get_xlabel() == "Porosity (%)"
