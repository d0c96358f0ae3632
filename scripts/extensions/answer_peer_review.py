"""The required PfAD with each of Appendix C's two remedies, and with both."""

import pandas as pd
from goingconcern.pipeline.stored_scenarios import StoredScenarios

from goingconcern.pipeline.job import Job, run
from goingconcern.projection.pfad import solve
from goingconcern.projection.policy import Policy, expand_named


def main(job: Job) -> None:
    scenarios, baseline = StoredScenarios(job.input("scenarios")), job.setting("baseline", Policy)
    searches = {name: job.settings["searches"][name] for name in ("initial_ratio", "membership")}
    names, labels, policies = zip(*expand_named(baseline, searches), strict=True)
    frames = []
    for neutral in (False, True):
        economy = scenarios.economy
        economy = economy.model_copy(update={"initial_yield": economy.mu}) if neutral else economy
        both = [policy.changed(amortization_interest=interest) for interest in (False, True) for policy in policies]
        chunks = scenarios.under(economy, job.threads)
        solved = solve(economy, both, [job.settings["peer_review"]["confidence"]], chunks, job.threads)
        frames.append(solved.assign(neutral_yield=neutral, search=names * 2, label=labels * 2))
    job.write("peer_review", pd.concat(frames))


if __name__ == "__main__":
    run(main)
