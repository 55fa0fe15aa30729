import fcntl
import pickle

import pytest

from project import Project


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """The whole workflow, run once on the SYNTHETIC Moon. Each worker gets a copy."""
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent
    with (shared / "built.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (saved := shared / "built.pickle").exists():
            project = Project(shared / "built")
            project.output = project.run()
            saved.write_bytes(pickle.dumps(project))
    return pickle.loads(saved.read_bytes()).copied(own / "copy")


@pytest.fixture
def moved(built, tmp_path):
    return built.copied(tmp_path)
