"""Score Ma (2023)."""

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.published import read_claims
from goingconcern.pipeline.job import Job, run
from goingconcern.pipeline.stored_scenarios import StoredScenarios
from goingconcern.projection.policy import Policy
from goingconcern.replication import ma2023
from goingconcern.replication.scorecard import score


def main(job: Job) -> None:
    scenarios, baseline = StoredScenarios(job.input("scenarios")), job.setting("baseline", Policy)
    fit = job.read("calibration") if any(path.stem == "calibration" for path in job.inputs) else None
    values = ma2023.simulated(job.read("sweeps"), job.read("pfads")) | ma2023.fitted(fit)
    values |= ma2023.stated(
        job.read("sweeps"), job.read("discount_rates"), baseline, scenarios.economy, DataFiles().rules("ontario-2018")
    )
    job.write("ma2023_scores", score(read_claims("ma2023"), values))


if __name__ == "__main__":
    run(main)
