import errno
import io
import re
from pathlib import Path

import pytest

from mooncrust import cli
from mooncrust.cli.arguments import Request
from mooncrust.cli.progress import follow
from mooncrust.cli.run import RUN_HELP
from project import TARGETS


@pytest.fixture(autouse=True)
def _in_a_folder_with_an_overlay(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.yaml").write_text("seed: 3")


@pytest.mark.parametrize(
    "line",
    [
        "maps basins --configfile a.yaml",
        "--configfile a.yaml maps basins",
        "--configfile=a.yaml -- maps basins",
        "maps --config seed=3 basins",
        "--cores 2 maps -n --configfile a.yaml basins",
    ],
)
def test_targets_are_found_wherever_they_stand(line):
    request = Request.parse(line.split())
    assert request.arguments()[-3:] == ["--", "maps", "basins"]
    assert int(request.overlays[0]["seed"]) == 3


def test_other_options_keep_their_values():
    words = ["-R", "build_sweep", "build_spectra", "--resources", "mem_mb=9", "-j", "4"]
    assert Request.parse(words).arguments()[2:] == words


def test_all_cores_are_used_unless_some_are_named():
    used = ["--cores=all" in Request.parse(w).arguments() for w in ([], ["-c1"], ["--cores=2"])]
    assert used == [True, False, False]


def test_dotted_keys_are_nested_and_come_after_the_files():
    request = Request.parse(["--config", "analyses.a.radii_deg=[2, 3]", "--configfile", "a.yaml"])
    assert request.overlays == [{"seed": 3}, {"analyses": {"a": {"radii_deg": ["2", "3"]}}}]


def test_the_help_fits_a_screen_and_lists_every_target():
    assert len(RUN_HELP.splitlines()) <= 24
    assert max(map(len, RUN_HELP.splitlines())) <= 80
    for target in set(TARGETS) - {"all"}:
        assert re.search(rf"  {target} ", RUN_HELP), target


def test_a_read_only_folder_gets_one_line(monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr(Path, "mkdir", refuse)  # permissions would not stop root
    with pytest.raises(SystemExit, match=r"cannot write in .*: Read-only file system"):
        cli.main(["run"])


def test_a_terminal_gets_a_bar(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    lines = ["Job stats:\n", "total  4\n", "1 of 4 steps (25%) done\n", "localrule build_shape:\n"]
    follow(lines, log := io.StringIO(), full=False)
    assert re.search(r"25% .* 1 of 4 jobs, .* build shape", terminal.getvalue())
    assert log.getvalue() == "".join(lines)


def test_a_cause_is_found_in_the_middle_of_a_line():
    lines = ["Job stats:\n", "Finished jobid: 1 (Rule: build_gravity)ERROR: a.sh: too flat\n", "\n"]
    assert follow(lines, io.StringIO(), full=False).failure() == "Error: a.sh: too flat"
