"""The variability of the province's two funded ratios, from no pass-through to full."""

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import at_reform
from goingconcern.pipeline.job import Job, run
from goingconcern.province.reform import future, sample
from goingconcern.province.variability import AS_INVESTED, CORRELATIONS, FINER, MATCHED, PASS_THROUGHS, variability


def main(job: Job) -> None:
    opening, study = at_reform(job), stored_scenarios(job.input("scenarios"))
    before, after = (DataFiles().rules(job.settings[name]) for name in ("before", "after"))
    rules = after.on_benefits_of(before)
    size = (job.settings["paths"], job.settings["years"], opening.long_bond_yield)
    book = opening.book.with_rows(sample(opening.book.frame))
    labels = {"synthetic": opening.synthetic, "plans": len(book.frame), "rules": rules.name}

    cases = [(AS_INVESTED, share) for share in sorted(PASS_THROUGHS + FINER)]
    cases += [(MATCHED, share) for share in PASS_THROUGHS]
    job.write("variability", variability(rules, book, future(study, *size), opening.year, cases), **labels)

    others, ends = [], [(AS_INVESTED, 0.0), (AS_INVESTED, 1.0)]
    for correlation in CORRELATIONS:
        world = future(study, *size, study.economy.model_copy(update={"correlation": correlation}))
        others.append(variability(rules, book, world, opening.year, ends).assign(correlation=correlation))
    job.write("variability_cases", pd.concat(others), **labels)


if __name__ == "__main__":
    run(main)
