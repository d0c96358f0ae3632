"""Score Chandler (2017)."""

from goingconcern.inputs.published import read_claims
from goingconcern.pipeline.job import Job, run
from goingconcern.replication import chandler2017
from goingconcern.replication.scorecard import score


def main(job: Job) -> None:
    values = chandler2017.measured(job.read("sensitivities"), job.read("formula_errors"), job.read("pension_forms"))
    job.write("chandler2017_scores", score(read_claims("chandler2017"), values))


if __name__ == "__main__":
    run(main)
