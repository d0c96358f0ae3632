"""Join the parts of the sweeps."""

import pandas as pd

from goingconcern.pipeline.job import Job, run
from goingconcern.storage import read_result


def main(job: Job) -> None:
    parts = [read_result(path) for path in job.inputs["parts"]]
    job.write("sweeps", pd.concat(parts), **parts[0].attrs)


if __name__ == "__main__":
    run(main)
