import subprocess
import sys

import pytest


@pytest.fixture
def clean_venv(tmp_path):
    """Makes a venv with only what pip is asked for, and returns its folder of programs."""

    def make(name, *requirements):
        subprocess.run([sys.executable, "-m", "venv", tmp_path / name], check=True)
        subprocess.run(
            [tmp_path / name / "bin/pip", "install", "--quiet", *requirements], check=True
        )
        return tmp_path / name / "bin"

    return make
