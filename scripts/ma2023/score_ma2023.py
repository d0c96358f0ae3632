"""Score Ma (2023)."""

from goingconcern.pipeline.stored_scenarios import StoredScenarios

from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.published import read_claims
from goingconcern.pipeline.job import Job, run
from goingconcern.projection.policy import Policy
from goingconcern.replication import ma2023
from goingconcern.replication.scorecard import score


def main(job: Job) -> None:
    scenarios, baseline = StoredScenarios(job.input("scenarios")), job.setting("baseline", Policy)
    claims, values = read_claims("ma2023"), ma2023.simulated(job.read("sweeps"), job.read("pfads"))
    if job.has_input("calibration"):
        claims, parameters = ma2023.fitted(claims, job.read("calibration"))
        values |= parameters
    values |= ma2023.stated(
        job.read("sweeps"), job.read("discount_rates"), baseline, scenarios.economy, DataFiles().rules("ontario-2018")
    )
    job.write("ma2023_scores", score(claims, values))


if __name__ == "__main__":
    run(main)
