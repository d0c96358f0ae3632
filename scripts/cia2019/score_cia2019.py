"""Score the CIA note (2019)."""

from goingconcern.inputs.published import read_claims
from goingconcern.pipeline.job import Job, run
from goingconcern.replication import cia2019
from goingconcern.replication.departures import unless_quick
from goingconcern.replication.scorecard import score


def main(job: Job) -> None:
    values = cia2019.measured(job.read("annuity_history"), job.read("annuity_quotes"), job.read("annuity_examples"))
    scores = score(read_claims("cia2019"), values)
    job.write("cia2019_scores", unless_quick(scores, job.settings["quick"]))


if __name__ == "__main__":
    run(main)
