"""The reform's effect in each case of `province.cases`, and the PfAD that would have undone it."""

from functools import partial

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import Case, other_cases
from goingconcern.province.reform import effect, equivalent_pfad, future, outcomes, sample
from goingconcern.schema import AS_CONFIGURED


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    about, book.frame.attrs = book.frame.attrs, {}
    before, after = (DataFiles().rules(job.settings[name]) for name in ("before", "after"))
    world = partial(future, study, job.settings["paths"], opening_yield=about["long_bond_yield"])
    book, years = book.with_rows(sample(book.frame)), job.settings["years"]
    base = Case(AS_CONFIGURED, "base", before, after, book, book, world(years))
    economies = job.settings["robustness"] | {
        name: {"inflation": model} for name, model in job.settings["inflation"].items()
    }

    effects, pfads = [], []
    for case in (base, *other_cases(base, world, economies)):
        old = outcomes(case.before, case.old_book, case.world, about["reform"])
        project = partial(outcomes, book=case.new_book, world=case.world, first_year=about["reform"])
        effects.append({"case": case.name, "kind": case.kind} | effect(old, project(case.after)))
        searches = {True: case.after}
        if case is base:
            searches[False] = after.model_copy(update={"solvency": None})
        for kept, rules in searches.items():
            pfads.append({"solvency_funding": kept} | equivalent_pfad(old, rules, project) | {"case": case.name})
    for name, rows in (("province_sensitivity", effects), ("province_pfad", pfads)):
        job.write(name, pd.DataFrame(rows), synthetic=about["synthetic"], plans=len(book.frame))


if __name__ == "__main__":
    run(main)
