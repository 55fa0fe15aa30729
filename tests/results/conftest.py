import pytest

from real import RESULTS


@pytest.fixture(autouse=True)
def _built():
    if not (RESULTS / "paper.pdf").exists():
        pytest.exit("`make verify` checks the default run: run `make` first", returncode=1)
