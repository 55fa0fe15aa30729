"""Download one catalogued file."""

from pathlib import Path

from mooncrust.io.download import retrieve
from mooncrust.io.job import Job, run


def main(job: Job) -> None:
    config = job.config["validated"]
    entry = next(e for e in config["catalogue"].values() if e["file"] == job.wildcards.file)
    retrieve(Path(job.output.data), job.params.sha256, entry["sources"], **config["retrieval"])


run(main, globals())
