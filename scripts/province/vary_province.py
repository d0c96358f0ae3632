"""The reform's effect under other rules, sponsors, economies and settings, and the PfAD that would have undone it."""

from functools import partial

import pandas as pd

from goingconcern.economy.parameters import Economy
from goingconcern.funding.variants import SPONSORS, varied
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import SETTINGS
from goingconcern.province.reform import effect, equivalent_pfad, future, longer, outcomes, sample
from goingconcern.schema import AS_CONFIGURED


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    opening = book.frame
    before, after = (DataFiles().rules(job.settings[name]) for name in ("before", "after"))
    paths, years, bond_yield = job.settings["paths"], job.settings["years"], opening.attrs["long_bond_yield"]
    plans, world, reform = sample(opening), future(study, paths, years, bond_yield), opening.attrs["reform"]

    rules = [before, after]
    cases = [(AS_CONFIGURED, "base", rules, plans, world)]
    for name, files in varied(rules).items():
        cases.append((name, "sponsor" if name in SPONSORS else "rules", files, plans, world))
    for name, changes in job.settings["robustness"].items():
        economy = Economy(**(dict(study.economy) | changes))
        cases.append((name, "economy", rules, plans, future(study, paths, world.years, bond_yield, economy)))
    cases += [(name, "setting", rules, vary(plans), world) for name, vary in SETTINGS.items()]
    if (later := future(study, paths, longer(years), bond_yield)).years > world.years:
        cases.append((f"Horizon of {later.years} years", "setting", rules, plans, later))
    effects, pfads = [], []
    for name, kind, (old_rules, new_rules), frame, scenarios in cases:
        project = partial(outcomes, book=book.with_rows(frame), world=scenarios, first_year=reform)
        old = project(old_rules)
        effects.append({"case": name, "kind": kind} | effect(old, project(new_rules)))
        searches = {True: new_rules}
        if name == AS_CONFIGURED:
            searches[False] = new_rules.model_copy(update={"solvency": None})
        for kept, searched in searches.items():
            pfads.append({"solvency_funding": kept} | equivalent_pfad(old, searched, project) | {"case": name})
    about = {"synthetic": opening.attrs["synthetic"], "plans": len(plans)}
    job.write("province_sensitivity", pd.DataFrame(effects), **about)
    job.write("province_pfad", pd.DataFrame(pfads), **about)


if __name__ == "__main__":
    run(main)
