"""The PfAD by equity share and hedge ratio: as the model requires, and as prescribed."""

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.ma_model.pfad import solve
from goingconcern.ma_model.policy import Policy, expand
from goingconcern.ma_model.prescribed import confidence_bought
from goingconcern.ma_model.settings import PfadGrid
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    scenarios, baseline = stored_scenarios(job.input("scenarios")), job.setting("baseline", Policy)
    grid, economy = job.setting("pfad_grid", PfadGrid), scenarios.economy
    policies = list(expand(baseline, {"equity": grid.equity, "hedge_ratio": grid.hedge_ratio}).values())
    job.write("pfad_grid", solve(economy, policies, [grid.confidence], scenarios, job.threads, blanks=True))
    rules = {name: DataFiles().rules(name) for name in grid.jurisdictions}
    job.write(
        "prescribed_pfads", confidence_bought(rules, economy, policies, job.settings["open"], scenarios, job.threads)
    )


if __name__ == "__main__":
    run(main)
