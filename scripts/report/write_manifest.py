"""Record what was run, on what, and what came out."""

from pathlib import Path

from goingconcern.pipeline.job import Job, run
from goingconcern.pipeline.manifest import write_manifest


def main(job: Job) -> None:
    results = job.output("manifest").parent
    write_manifest(results, job.settings["config"], map(Path, job.settings["inputs"]), job.inputs, job.settings["code"])


if __name__ == "__main__":
    run(main)
