"""Join the jurisdictions' projections, and set the replay of history beside the regulator's figures."""

import pandas as pd

from goingconcern.inputs.published import read_claims, read_regulator
from goingconcern.pipeline.job import Job, run
from goingconcern.province.groups import by_kind
from goingconcern.province.reform import with_errors
from goingconcern.province.settings import REGULATORS
from goingconcern.replication.province import blind_test, comparison, scored_predictions
from goingconcern.storage import read_result


def main(job: Job) -> None:
    measures, plans = (
        [read_result(path) for path in job.inputs if path.stem.startswith(f"province_{kind}_")]
        for kind in ("measures", "plans")
    )
    rules = {name: job.settings[name] for name in ("before", "after")}
    about = measures[0].attrs | rules | {"notices": [notice for part in measures for notice in part.attrs["notices"]]}
    job.write("province_reform", with_errors(pd.concat(measures), rules["before"]), **about)
    job.write("province_plans", by_plan := pd.concat(plans), **about)
    old, new = (by_plan[by_plan.jurisdiction == name] for name in rules.values())
    job.write("province_plan_types", by_kind(job.read("province_opening"), old, new), **about)
    replays = job.read("province_history"), job.read("province_history_cases")
    compared = comparison(read_regulator(job.settings["regulator"], replays[0].year.min()), *replays)
    job.write("province_comparison", compared, **about | {"notices": [*about["notices"], *job.notices]})
    tests = scored_predictions(read_claims("predictions"), {name: read_regulator(name) for name in REGULATORS})
    job.write("province_tests", tests, synthetic=True, notices=[])
    job.write("province_blind_test", blind_test(tests), synthetic=True, notices=[])


if __name__ == "__main__":
    run(main)
