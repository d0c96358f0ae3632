"""The reform's effect in other economies and on other settings, and the PfAD that would have undone it."""

import pandas as pd

from goingconcern.economy.parameters import Economy
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.stored_scenarios import stored_scenarios
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import SETTINGS
from goingconcern.province.reform import effect, equivalent_pfads, future, sample
from goingconcern.schema import AS_CONFIGURED


def main(job: Job) -> None:
    opening, study = job.read("province_opening"), stored_scenarios(job.input("scenarios"))
    before, after = (DataFiles().rules(job.settings[name]) for name in ("before", "after"))
    paths, years, bond_yield = job.settings["paths"], job.settings["years"], opening.attrs["long_bond_yield"]
    plans, world, reform = sample(opening), future(study, paths, years, bond_yield), opening.attrs["reform"]

    cases = [(AS_CONFIGURED, "base", plans, world)]
    for name, changes in job.settings["robustness"].items():
        economy = Economy(**(dict(study.economy) | changes))
        cases.append((name, "economy", plans, future(study, paths, world.years, bond_yield, economy)))
    cases += [(name, "setting", vary(plans), world) for name, vary in SETTINGS.items()]
    if (longer := future(study, paths, 2 * years, bond_yield)).years > world.years:
        cases.append((f"Horizon of {longer.years} years", "setting", plans, longer))
    rows = [
        {"case": name, "kind": kind} | effect(before, after, some, paths_of, reform)
        for name, kind, some, paths_of in cases
    ]
    about = {"synthetic": opening.attrs["synthetic"], "plans": len(plans)}
    job.write("province_sensitivity", pd.DataFrame(rows), **about)
    job.write("province_pfad", equivalent_pfads(before, after, plans, world, reform), **about)


if __name__ == "__main__":
    run(main)
