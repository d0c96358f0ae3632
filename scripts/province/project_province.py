"""Project every plan from the reform under one jurisdiction's rules."""

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.reform import future, outcomes


def main(job: Job) -> None:
    book, name = read_book(job, "province_opening"), job.settings["jurisdiction"]
    plans = book.frame
    size = (job.settings["paths"], job.settings["years"])
    world = future(stored_scenarios(job.input("scenarios")), *size, plans.attrs["long_bond_yield"])
    rules = DataFiles().rules(name)
    if world.scenarios.as_given:
        book.under(rules).notify_far_inflation(world)
    found = outcomes(rules, book, world, plans.attrs["reform"], job.threads)
    about = {"synthetic": plans.attrs["synthetic"], "paths": world.paths, "years": world.years}
    measures, by_plan = (path.stem for path in job.outputs)
    job.write(measures, found.summary().assign(jurisdiction=name, name=rules.name), **about)
    job.write(by_plan, pd.DataFrame({"jurisdiction": name, "plan_id": plans.plan_id} | found.by_plan()), **about)


if __name__ == "__main__":
    run(main)
