"""Execute a notebook: a study's, which writes its tables and figures, or one of the user's."""

from pathlib import Path

from goingconcern.files import BUNDLE
from goingconcern.pipeline.job import Job, run
from goingconcern.pipeline.notebooks import execute


def main(job: Job) -> None:
    output, name, own = job.output("notebook"), job.settings["notebook"], job.settings["own"]
    folders = {"data_dir": str(output.parents[2 if own else 1] / "data"), "output_dir": str(output.parent)}
    execute(Path(name) if own else BUNDLE / "notebooks" / f"{name}.ipynb", output, folders | job.settings["parameters"])


if __name__ == "__main__":
    run(main)
