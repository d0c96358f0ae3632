"""Project the baseline plan under every configured jurisdiction, on the same scenarios."""

import pandas as pd
from goingconcern.pipeline.stored_scenarios import StoredScenarios
from goingconcern.projection.regimes import regime_measures

from goingconcern.economy.scenarios import first_paths
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job, run
from goingconcern.projection.plan_model import solvency_multiple
from goingconcern.projection.policy import Policy
from goingconcern.projection.settings import Regimes


def main(job: Job) -> None:
    scenarios, baseline = StoredScenarios(job.input("scenarios")), job.setting("baseline", Policy)
    plan = job.setting("regimes", Regimes)
    paths, frames = first_paths(scenarios, plan.paths), []
    for name in dict.fromkeys(job.settings["jurisdictions"]):
        rules = DataFiles().rules(name)
        measures = regime_measures(rules, scenarios.economy, baseline, plan, paths)
        frames.append(measures.assign(jurisdiction=name, name=rules.name))
    opening = baseline.initial_ratio / solvency_multiple(
        scenarios.economy, baseline, paths.yields[:1, :1], plan.solvency_spread
    )
    about = plan.model_dump() | {"paths": paths.paths, "opening_solvency_ratio": opening.item()}
    job.write("regimes", pd.concat(frames), **about)


if __name__ == "__main__":
    run(main)
