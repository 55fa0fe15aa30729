import os
from pathlib import Path

# Before numpy loads: the tests run side by side, and choclo's few prisms need no compiler.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("NUMBA_DISABLE_JIT", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """Real third-party files, which a clone may not have beside it."""
    folder = Path(__file__).parents[2] / "shared/data"
    if not folder.is_dir():
        pytest.skip("the third-party files in ../shared/data are absent")
    return folder


@pytest.fixture
def project(tmp_path):
    from project import Project

    return Project(tmp_path)
