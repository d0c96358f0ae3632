"""Value the synthetic plans on both bases, and one assumption at a time."""

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job, run
from goingconcern.population.plans import synthetic_plans
from goingconcern.population.summaries import filing
from goingconcern.population.true_decomposition import TRUE_COLUMNS, true_decomposition


def main(job: Job) -> None:
    files = DataFiles()
    population, settlement = files.population(job.settings["population"], job.settings["quick"])
    filings, truth = [], []
    for plan in synthetic_plans(population, settlement, files.market(), job.settings["seed"]):
        filings.append(filing(plan))
        if plan.analysed and not plan.group.reported:  # the selection rules exclude the others
            truth += [true_decomposition(plan, group) for group in ("active", "pensioner")]
    about = {"synthetic": True, "population": population.name}
    job.write("synthetic_filings", pd.DataFrame(filings), **about)
    job.write("true_decomposition", pd.DataFrame(truth, columns=TRUE_COLUMNS), **about)


if __name__ == "__main__":
    run(main)
