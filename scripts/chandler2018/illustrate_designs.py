"""Value the papers' single-member examples."""

from goingconcern.pipeline.job import Job, run
from goingconcern.valuation.forms import pension_forms
from goingconcern.valuation.illustrations import illustrations


def main(job: Job) -> None:
    job.write("plan_designs", illustrations())
    job.write("pension_forms", pension_forms())


if __name__ == "__main__":
    run(main)
