"""The variability of the province's two funded ratios, from no pass-through to full."""

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.reform import future, sample
from goingconcern.province.variability import AS_INVESTED, CORRELATIONS, FINER, MATCHED, PASS_THROUGHS, variability


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    before, after = (DataFiles().rules(job.settings[name]) for name in ("before", "after"))
    about, rules = book.frame.attrs, after.on_benefits_of(before)
    size = (job.settings["paths"], job.settings["years"], about["long_bond_yield"])
    book = book.with_rows(sample(book.frame))
    labels = {"synthetic": about["synthetic"], "plans": len(book.frame), "rules": rules.name}

    cases = [(AS_INVESTED, share) for share in sorted(PASS_THROUGHS + FINER)]
    cases += [(MATCHED, share) for share in PASS_THROUGHS]
    job.write("variability", variability(rules, book, future(study, *size), about["reform"], cases), **labels)

    others, ends = [], [(AS_INVESTED, 0.0), (AS_INVESTED, 1.0)]
    for correlation in CORRELATIONS:
        world = future(study, *size, study.economy.model_copy(update={"correlation": correlation}))
        others.append(variability(rules, book, world, about["reform"], ends).assign(correlation=correlation))
    job.write("variability_cases", pd.concat(others), **labels)


if __name__ == "__main__":
    run(main)
