"""The command, the downloads and the module, in runs of their own."""

import os
import re
import signal
import subprocess
import sys
import time

import pytest
from pypdf import PdfReader

from mooncrust import api
from mooncrust.io.files import sha256
from mooncrust.io.storage.maps import read_map
from mooncrust.io.storage.tables import read_table
from project import HOME, MAP, TARGETS, Project
from server import serving

SMALL = ("--configfile", "small.yaml")


def test_a_run_is_a_few_lines_whatever_else_is_in_the_folder_or_the_shell(project):
    for name in ("select", "yaml", "numpy"):
        (project / f"{name}.py").write_text("raise SystemExit('my own script was imported')")
    (project / "proj").mkdir()
    (project / "proj/proj.db").write_text("of another version")
    lines = project.command("run", *SMALL, "--", "quick", PROJ_DATA=str(project / "proj"))
    assert len(lines) < 17
    assert "mean density of 2600" in "".join(lines)
    assert "results/figures/reference_map.png" in lines[-2]
    assert {path.name for path in (project / "results/figures").iterdir()} == {
        "complete_map.png",
        "reference_map.png",
    }
    assert len((project / "logs/run.log").read_text().splitlines()) > 100


def test_the_cause_of_a_failure_comes_last(project):
    (project / "SYNTHETIC_shape.sh").write_text("0 0 1737 0\n1 0 0 0\n1 1 0 0\n")
    lines = project.command("run", "quick", *SMALL, succeeds=False)
    assert lines[-1].startswith("Error: SYNTHETIC_shape.sh: ")
    assert "declare `units: km`" in lines[-1]


def test_a_download_is_shared_and_never_deleted_or_rewritten(project, tmp_path_factory):
    model, store = project / "SYNTHETIC_gravity.tab", tmp_path_factory.mktemp("store")
    target = "results/work/gravity.npz"
    with serving({"g": model.read_bytes()}) as archive:
        entry = {
            "roles": ["gravity"],
            "file": "g.tab",
            "credit": "SYNTHETIC",
            "sha256": sha256(model),
        }
        overlay = {
            "catalogue": {"served": entry | {"sources": [{"url": f"{archive.url}/g"}]}},
            "inputs": {"gravity": "served"},
            "retrieval": {"folder": str(store)},
        }
        project.run(target, overlay=overlay)
        (store / "g.tab").chmod(0o444)
        before = (store / "g.tab").stat()
        project.run(target, "--delete-all-output", overlay=overlay)
        assert not (project / target).exists()
        project.run(target, "--forceall", overlay=overlay)
        Project(tmp_path_factory.mktemp("other")).run(target, overlay=overlay)
        assert len(archive.requests) == 1
        assert (store / "g.tab").stat().st_ctime_ns == before.st_ctime_ns

        # New code for downloads must not hide that the jobs below them are stale.
        with (project / "scripts/mooncrust/io/download.py").open("a") as module:
            module.write("# edited")
        assert project.planned(target, overlay=overlay) == []
        planned = project.planned(target, overlay=overlay | {"preparation": {"gravity_degree": 70}})
        assert [rule for rule, _ in planned] == ["build_gravity"]
        forced = project.planned(target, "-R", "retrieve_data", overlay=overlay)
        assert [rule for rule, _ in forced] == ["retrieve_data", "build_gravity"]

        (store / "g.tab").unlink()
        assert project.planned(target, overlay=overlay) == []
        project.run(target, overlay=overlay | {"preparation": {"gravity_degree": 70}})
        assert len(archive.requests) == 2


@pytest.mark.parametrize("prefix", ["", "moon/"])
def test_another_workflow_loads_this_one_as_a_module(project, prefix):
    (project / "Snakefile").write_text(f"""
import yaml
module moon:
    snakefile: "{HOME / "Snakefile"}"
    config: yaml.safe_load(open("small.yaml"))
    {f"prefix: {prefix!r}" if prefix else ""}
use rule * from moon as moon_*
rule mine:
    input: "{prefix}{MAP}"
    output: "mine.tif"
    shell: "cp {{input}} {{output}}"
""")
    command = [
        sys.executable,
        "-m",
        "snakemake",
        "mine",
        "--cores",
        "2",
        "--workflow-profile",
        "none",
    ]
    runs = [
        subprocess.run(command, cwd=project.folder, text=True, capture_output=True)
        for _ in range(2)
    ]
    assert runs[0].returncode == 0, runs[0].stderr
    assert read_map(project / "mine.tif")[0, 0] == pytest.approx(2600, abs=1)
    assert "Nothing to be done" in runs[1].stderr


def test_a_forced_gallery_is_drawn_again(project):
    target, overlay = "results/figures/basins", {"studies": {"uncertainty": False}}
    project.run(target, overlay=overlay)
    os.link(project / f"{target}/Fourth.png", project / "old.png")
    project.run(target, "-R", "plot_basins", overlay=overlay)
    assert not (project / "old.png").samefile(project / f"{target}/Fourth.png")


def test_each_target_names_every_file_behind_it(project):
    assert {target: project.unnamed(target) for target in TARGETS} == {t: set() for t in TARGETS}


def test_a_mistyped_target_gets_a_suggestion(project):
    lines = project.command("run", "quik", *SMALL, succeeds=False)
    assert lines == ["mooncrust: there is no target 'quik'; did you mean 'quick'?"]


def test_ctrl_c_ends_in_one_line(project):
    process = subprocess.Popen(
        [sys.executable, "-c", "from mooncrust.cli import main; main()", "run", *SMALL],
        cwd=project.folder,
        env=os.environ | {"PYTHONPATH": str(project / "scripts")},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # Tests that run in the background of a shell inherit its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not (project / "logs/build_shape.log").exists():
        assert process.poll() is None
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGINT)
    lines = process.communicate()[1].splitlines()
    assert (process.returncode, len(lines)) == (130, 3), lines
    assert lines[-1].startswith("Interrupted")


def test_a_pasted_hint_keeps_the_users_settings(project, tmp_path_factory):
    project.command("run", "quick", *SMALL, "--config", "analyses.wahl2019.degrees=[24,60]")
    before, elsewhere = sha256(project / MAP), tmp_path_factory.mktemp("elsewhere")
    environment = os.environ | {"PYTHONPATH": str(project / "scripts")}
    environment["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])

    def shell(line):
        return subprocess.check_output(line, shell=True, cwd=elsewhere, env=environment, text=True)

    question = f"mooncrust at -50 60 --results {project.folder}"
    shell(re.search(r"1σ: (.*mooncrust run uncertainty.*)", shell(question))[1])
    assert sha256(project / MAP) == before
    assert "mooncrust run uncertainty" not in shell(question)


def test_the_study_of_the_development_page_runs(project):
    blocks = re.findall(
        r"```python\n(.*?)```", (HOME / "docs/development.md").read_text("utf-8"), re.DOTALL
    )
    files = (
        "scripts/mooncrust/density/zonal.py",
        "scripts/density/build_zonal.py",
        "rules/density.smk",
    )
    for name, code in zip(files, blocks, strict=True):
        with (project / name).open("a") as file:
            file.write(f"\n\n{code}")
    project.run("results/tables/zonal.csv")
    assert read_table(project / "results/tables/zonal.csv")["porosity"][0] == pytest.approx(
        10.34, abs=0.02
    )


def test_vector_figures_have_real_text_and_go_when_no_longer_asked_for(project):
    look = {"ranges": {"porosity": [1, 37]}, "formats": ["pdf", "svg"]}
    project.run("quick", overlay={"figures": look})
    figure = project / "results/figures/reference_map.pdf"
    assert "Porosity (%)" in PdfReader(figure).pages[0].extract_text()
    assert ">35</text>" in figure.with_suffix(".svg").read_text()
    project.run("quick")
    assert not figure.exists()


def test_errors_of_an_earlier_map_are_not_shown_beside_a_new_one(project):
    project.run("quick", MAP.replace("density", "density_error"))
    assert "density_error" in api.open_results(project.folder).maps()
    project.run("quick", overlay={"analyses": {"wahl2019": {"max_mare_fraction": 0.2}}})
    assert "density_error" not in api.open_results(project.folder).maps()
