"""Results are judged by content: never stale, and never redone for nothing."""

import os
import re
import shutil
import sqlite3
from contextlib import closing

import geopandas as gpd

from mooncrust.io.files import content_sha256
from project import MAP, TARGETS

REGIONS = "results/tables/regions.csv"
EJECTA = "results/tables/ejecta.csv"
OWN_RULE = """
rule mine:
    input: "results/tables/spectra.csv"
    output: "results/mine.txt"
    params: first=lambda wildcards, input: input[0]
    shell: "echo {params.first} > {output}"
MAP_TARGETS += rules.mine.output
"""


def append(path, text):
    path.write_text(f"{path.read_text('utf-8')}\n{text}\n", "utf-8")


def rules(project, *targets, **options):
    return {rule for rule, _ in project.planned(*targets, **options)}


def test_touched_files_in_another_place_rerun_nothing_and_a_changed_setting_does(moved):
    for path in sorted(moved.folder.rglob("*"), reverse=True):
        path.touch()
    assert {"all", "systematics"} < set(TARGETS)
    assert rules(moved, *TARGETS) == set()
    overlay = {"analyses": {"wahl2019": {"max_mare_fraction": 0.1}}}
    assert rules(moved, MAP, overlay=overlay) == {"build_density_maps"}


def test_an_input_replaced_by_an_older_file_of_the_same_size_is_seen(moved):
    path = moved / "SYNTHETIC_regions.geojson"
    path.write_text(path.read_text().replace("140", "150"))
    os.utime(path, (0, 0))
    assert rules(moved, REGIONS) == {"build_regions"}


def test_results_without_snakemakes_records_are_rebuilt(moved):
    shutil.rmtree(moved / ".snakemake")
    assert {"build_gravity", "build_mare_outlines", "build_ejecta"} <= rules(moved)


def test_a_file_remade_by_name_leaves_all_up_to_date(moved):
    (moved / MAP).unlink()
    lines = moved.command("run", MAP, "--configfile", "small.yaml")
    assert lines[-1].startswith("  results/ ")
    assert not [line for line in lines if "out of date" in line]
    assert any("the paper" in line for line in lines)


def test_a_syntax_error_in_the_library_stops_the_run(moved):
    append(moved / "scripts/mooncrust/gravity/gradients.py", "def (")
    assert "gradients.py: invalid syntax" in moved.run(succeeds=False)


def test_a_new_pin_or_version_of_a_library_reruns_what_imports_it(moved):
    pins = moved / "envs/plot.yaml"
    pins.write_text(pins.read_text().replace("matplotlib==", "matplotlib==9"))
    assert rules(moved, "quick") == {"plot_complete_map", "plot_reference_map", "quick"}
    (moved / "scripts/ducc0-9.dist-info").mkdir()  # first on the path
    (moved / "scripts/ducc0-9.dist-info/METADATA").write_text("Name: ducc0\nVersion: 9\n")
    assert "build_relief" in rules(moved, MAP)


def test_an_edit_has_a_real_reason_and_touch_accepts_it(moved):
    append(moved / "scripts/mooncrust/lineations/ejecta.py", "# edited")
    ((rule, text),) = moved.planned(EJECTA)
    assert rule == "build_ejecta"
    assert re.search(r"Params have changed.*'code'", text)
    moved.run(EJECTA, "--touch")
    assert rules(moved, EJECTA) == set()


def test_two_settings_that_trade_values_are_seen(moved):
    overlay = {"seed": 5, "crust": {"spatial": {"noise_realisations": 2}}}
    target = "results/maps/wahl2019/monte_carlo_error_r15.tif"
    moved.run(target, overlay=overlay)
    overlay = {"seed": 2, "crust": {"spatial": {"noise_realisations": 5}}}
    assert rules(moved, target, overlay=overlay) == {"build_monte_carlo"}


def test_a_users_rules_need_none_of_our_helpers(moved):
    append(moved / "rules/density.smk", OWN_RULE)
    lines = moved.command("run", "--configfile", "small.yaml")
    assert "Ran 2 jobs" in "".join(lines)
    assert (moved / "results/mine.txt").read_text() == "results/tables/spectra.csv\n"


def test_the_default_target_names_every_file_behind_it(built):
    assert built.unnamed("all") == set()


def test_an_edit_to_an_open_geopackage_changes_its_hash_once(built, tmp_path):
    path = tmp_path / "regions.gpkg"
    gpd.read_file(built / "SYNTHETIC_regions.geojson").to_file(path, layer="r", SPATIAL_INDEX="NO")
    with closing(sqlite3.connect(path)) as editor:
        editor.execute("PRAGMA journal_mode=WAL")
        before, stored = content_sha256(path), path.read_bytes()
        editor.execute("UPDATE r SET name = 'Edited' WHERE name = 'Seam'")
        editor.commit()
        edited = content_sha256(path)
        assert path.read_bytes() == stored
        assert "Edited" in gpd.read_file(path)["name"].tolist()
    assert before != edited == content_sha256(path)


def test_a_run_names_what_is_left_over_and_clean_removes_only_that(moved):
    mine, edited = moved / "results/volumes/mine.nc", moved / "results/tables/ejecta.csv"
    mine.write_bytes((moved / "results/volumes/area1.nc").read_bytes()[:999])
    edited.write_text("my notes")
    settings = ["--configfile", "small.yaml", "--config", "studies.inversion=false"]
    lines = moved.command("run", *settings, "quick")
    assert lines[0] == "Nothing to be done: the target is up to date."
    assert "SYNTHETIC: In 15° caps, the highlands have a mean density of 2600 kg/m³" in lines
    assert any("`mooncrust clean`" in line for line in lines)
    assert any("results, such as" in line and "out of date" in line for line in lines)
    moved.command("clean")
    assert list((moved / "results/volumes").iterdir()) == [mine]
    assert edited.read_text() == "my notes"
    assert not (moved / "results/figures/inversion").exists()
    assert rules(moved, overlay={"studies": {"inversion": False}}) == {
        "build_input_report",
        "plot_explorer",
        "build_scorecard",
        "build_facts",
        "build_paper",
        "all",
    }
