"""Fit the parameters that data/published/fit.yaml declares, and write them into the population files."""

import re
import shutil
import tempfile
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

from goingconcern.files import BUNDLE, write_text
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.published import read_claims
from goingconcern.population.plans import synthetic_plans
from goingconcern.reading.yaml_files import read_yaml
from goingconcern.replication.redraws import british_columbia
from goingconcern.replication.scorecard import score

FIT = read_yaml(BUNDLE / "data" / "published" / "fit.yaml")
POPULATIONS = Path("data/populations")


def write(folder: Path, values: np.ndarray) -> None:
    for (anchor, parameter), value in zip(FIT["parameters"].items(), values, strict=True):
        path = folder / POPULATIONS / f"{parameter['file']}.yaml"
        text, count = re.subn(rf"(?<=&{anchor} )-?[\d.]+", f"{value:.2f}", path.read_text(encoding="utf-8"))
        assert count == 1, f"{path} needs one number with the anchor &{anchor}"
        write_text(path, text)


def residuals(values: np.ndarray, folder: Path) -> np.ndarray:
    """Each target's mean error over the seeds, in units of its band."""
    write(folder, values)
    files, claims = DataFiles(folder), read_claims("chandler2017").set_index("claim", drop=False).loc[FIT["targets"]]
    population, market, errors = files.population(FIT["population"]), files.market(), []
    for seed in FIT["seeds"]:
        rows = score(claims, british_columbia(synthetic_plans(*population, market, seed))["chandler2017"])
        errors.append((rows.reproduced - rows.published) / (rows.upper - rows.reproduced))
    print(values.round(2), "leave", np.mean(errors, axis=0).round(2), flush=True)
    return np.mean(errors, axis=0)


def main() -> None:
    start = np.array([parameter["start"] for parameter in FIT["parameters"].values()], float)
    lower, upper = np.transpose([parameter["limits"] for parameter in FIT["parameters"].values()])
    steps = (upper - lower) / 10  # members are whole, so the surface is rough and a slope needs a long step

    def slopes(values: np.ndarray, folder: Path) -> np.ndarray:
        ends = [[np.clip(values + sign * step, lower, upper) for sign in (1, -1)] for step in np.diag(steps)]
        return np.transpose([(residuals(a, folder) - residuals(b, folder)) / (a - b).sum() for a, b in ends])

    with tempfile.TemporaryDirectory() as name:
        shutil.copytree(BUNDLE / POPULATIONS, Path(name) / POPULATIONS)
        found = least_squares(residuals, start, slopes, (lower, upper), x_scale=steps, max_nfev=8, args=(Path(name),))
    write(BUNDLE, found.x)
    print(
        "fitted:", dict(zip(FIT["parameters"], found.x.round(2).tolist(), strict=True)), "leaving", found.fun.round(2)
    )


if __name__ == "__main__":
    main()
