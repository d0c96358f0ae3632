"""Score the CIA note (2019)."""

from goingconcern.inputs.published import read_claims
from goingconcern.pipeline.job import Job, run
from goingconcern.replication import cia2019
from goingconcern.replication.departures import unless_quick
from goingconcern.replication.scorecard import cells, score


def main(job: Job) -> None:
    results = map(job.read, ("annuity_history", "annuity_quotes", "annuity_examples", "annuity_blocks"))
    scores = score(read_claims("cia2019"), cells(cia2019.tables(*results)))
    job.write("cia2019_scores", unless_quick(scores, job.settings["quick"]))


if __name__ == "__main__":
    run(main)
