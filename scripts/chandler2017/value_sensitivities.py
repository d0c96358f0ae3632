"""Value the second population at its discount rates and at others."""

import pandas as pd

from goingconcern.errors import InputError
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job, run
from goingconcern.population.plans import synthetic_plans
from goingconcern.population.sensitivities import estimate_curves, formula_errors, sensitivity


def main(job: Job) -> None:
    files = DataFiles()
    population, settlement = files.population(job.settings["population"], job.settings["quick"])
    plans = [
        plan for plan in synthetic_plans(population, settlement, files.market(), job.settings["seed"]) if plan.analysed
    ]
    if not plans:
        raise InputError("populations.chandler2017: no plan has both active members and pensioners; add some")
    about = {"synthetic": True, "population": population.name}
    job.write("sensitivities", pd.DataFrame(map(sensitivity, plans)), **about)
    job.write("formula_errors", formula_errors(plans), **about)
    job.write("estimate_curves", estimate_curves(plans), **about)


if __name__ == "__main__":
    run(main)
