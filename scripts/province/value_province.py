"""The province's plans and their courses: the user's valuations, or the synthetic plans aged member by member."""

import datetime as dt

from goingconcern.errors import notify
from goingconcern.funding.rules import Settlement
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.valuations import read_valuations
from goingconcern.pipeline.books import write_book
from goingconcern.pipeline.job import Job, run
from goingconcern.population.plans import synthetic_plan
from goingconcern.population.sampling import draw_terms
from goingconcern.province.book import Book
from goingconcern.province.reform import longer


def main(job: Job) -> None:
    files, own, seed = DataFiles(), job.settings["valuations"], job.settings["seed"]
    history, settlements = files.history(), job.setting("settlements", list[tuple[str, Settlement]])
    date, bond_yield = dt.date(history.first_year, 12, 31), history.years[history.first_year].long
    years = max(max(history.years), history.reform + longer(job.settings["years"])) - history.first_year
    if own:
        plans = read_valuations(own, job.settings["columns"])
        if "valuation_date" in plans and (others := (plans.pop("valuation_date") != date).sum()):
            notify(f"{own}: {others} plan(s) are not dated {date}, and are taken to stand as they are on that day")
        book = Book.of_summaries(plans, settlements, years)
    else:
        (population, _), market = files.population(job.settings["population"]), files.market()
        rules = [settlement for _, settlement in settlements]
        # The plans that the selection rules are meant to keep come first, with the members that they have there.
        drawn = draw_terms(population.model_copy(update={"excluded_groups": {}}), seed)
        members = (
            synthetic_plan(number, group, terms.model_copy(update={"valuation_date": date}), rules[0], market, seed)
            for number, (group, terms) in enumerate(drawn, 1)
        )
        book = Book.of_members(members, rules, bond_yield, years)
    write_book(job, "province_valuations", book, synthetic=not own)


if __name__ == "__main__":
    run(main)
