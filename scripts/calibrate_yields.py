"""Fit the yield model to the history that the config names."""

from dataclasses import asdict

import pandas as pd

from goingconcern.errors import collect_notices
from goingconcern.inputs.history import fit_history
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    history = job.settings["history"]
    del history["drive_scenarios"]
    with collect_notices() as notices:
        fit = fit_history(**history)
    print(*notices, sep="\n")
    job.write("calibration", pd.DataFrame([asdict(fit)]), notices=notices)


if __name__ == "__main__":
    run(main)
