"""Fit the yield model to the history that the config names."""

from dataclasses import asdict
from pathlib import Path

import pandas as pd

from goingconcern.economy.calibration import fit_yields, yearly_yields
from goingconcern.errors import collect_notices
from goingconcern.inputs.history import read_history
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    history = job.settings["history"]
    with collect_notices() as notices:
        yields = read_history(Path(history["file"]), history["series"])
        fit = fit_yields(yearly_yields(yields, history["sampling"], history["first_year"], history["last_year"]))
    print(*notices, sep="\n")
    job.write("calibration", pd.DataFrame([asdict(fit)]), notices=notices)


if __name__ == "__main__":
    run(main)
