"""Fit the yield model to the history that the config names."""

from dataclasses import asdict

import pandas as pd

from goingconcern.economy.parameters import History
from goingconcern.errors import collect_notices
from goingconcern.inputs.history import fit_history
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    with collect_notices() as notices:
        fit = fit_history(job.setting("history", History))
    print(*notices, sep="\n")
    job.write("calibration", pd.DataFrame([asdict(fit)]), notices=notices)


if __name__ == "__main__":
    run(main)
