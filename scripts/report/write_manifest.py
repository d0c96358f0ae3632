"""Record what was run, on what, and what came out."""

from goingconcern.pipeline.job import Job, run
from goingconcern.pipeline.manifest import write_manifest


def main(job: Job) -> None:
    about = job.settings["provenance"] | {"overrides": job.settings["overrides"]}
    write_manifest(
        job.output("manifest").parent, job.settings["config"], job.inputs["sources"], job.inputs["results"], about
    )


if __name__ == "__main__":
    run(main)
