"""The province's plans as a valuations file: the user's, or the synthetic ones valued member by member."""

import datetime as dt

import pandas as pd

from goingconcern.errors import notify
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.valuations import read_valuations
from goingconcern.pipeline.job import Job, run
from goingconcern.population.plans import synthetic_plan
from goingconcern.population.sampling import draw_terms
from goingconcern.population.summaries import valuation


def main(job: Job) -> None:
    files, own, seed = DataFiles(), job.settings["valuations"], job.settings["seed"]
    history = files.history()
    date, bond_yield = dt.date(history.first_year, 12, 31), history.years[history.first_year].long
    if own:
        plans = read_valuations(own, job.settings["columns"])
        if "valuation_date" in plans and (others := (plans.pop("valuation_date") != date).sum()):
            notify(f"{own}: {others} plan(s) are not dated {date}, and are taken to stand as they are on that day")
    else:
        (population, settlement), market, rows = files.population(job.settings["population"]), files.market(), []
        # The plans that the selection rules are meant to keep come first, with the members that they have there.
        analysed = population.model_copy(update={"excluded_groups": {}})
        for number, (group, terms) in enumerate(draw_terms(analysed, seed), 1):
            plan = synthetic_plan(
                number, group, terms.model_copy(update={"valuation_date": date}), settlement, market, seed
            )
            rows += [valuation(plan, bond_yield)] if sum(plan.liabilities.values()) else []
        plans = pd.DataFrame(rows)
    job.write("province_valuations", plans, synthetic=not own)


if __name__ == "__main__":
    run(main)
