"""Value the synthetic plans on both bases."""

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job, run
from goingconcern.population.plans import synthetic_plans
from goingconcern.population.summaries import filing


def main(job: Job) -> None:
    files = DataFiles()
    population, settlement = files.population(job.settings["population"], job.settings["quick"])
    plans = synthetic_plans(population, settlement, files.market(), job.settings["seed"])
    job.write("synthetic_filings", pd.DataFrame(map(filing, plans)), synthetic=True, population=population.name)


if __name__ == "__main__":
    run(main)
