"""Score Chandler (2018)."""

from goingconcern.inputs.published import read_claims
from goingconcern.pipeline.job import Job, run
from goingconcern.replication import chandler2018
from goingconcern.replication.scorecard import score


def main(job: Job) -> None:
    filings = job.read("filings")
    values = chandler2018.measured(filings, job.read("decomposition")) | chandler2018.illustrated(
        job.read("plan_designs")
    )
    claims = read_claims("chandler2018")
    job.write(
        "chandler2018_scores", score(claims if filings.attrs["synthetic"] else chandler2018.on_own_data(claims), values)
    )


if __name__ == "__main__":
    run(main)
