"""Execute a study's notebook, which writes its tables and figures."""

from goingconcern.files import BUNDLE
from goingconcern.pipeline.job import Job, run
from goingconcern.pipeline.notebooks import execute


def main(job: Job) -> None:
    output = job.output("notebook")
    parameters = {"data_dir": str(output.parents[1] / "data"), "output_dir": str(output.parent)}
    execute(BUNDLE / "notebooks" / f"{job.settings['study']}.ipynb", output, parameters)


if __name__ == "__main__":
    run(main)
