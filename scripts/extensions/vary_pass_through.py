"""The variability of the province's two funded ratios, from no pass-through to full."""

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.reform import future, sample
from goingconcern.province.variability import variability


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    about, rules = book.frame.attrs, DataFiles().rules(job.settings["after"])
    world = future(study, job.settings["paths"], job.settings["years"], about["long_bond_yield"])
    book = book.with_rows(sample(book.frame))
    found = variability(rules, book, world, about["reform"])
    job.write("variability", found, synthetic=about["synthetic"], plans=len(book.frame), rules=rules.name)


if __name__ == "__main__":
    run(main)
