"""Write the scorecard and the HTML report."""

from goingconcern.pipeline.job import Job, run
from goingconcern.pipeline.reporting import write_report


def main(job: Job) -> None:
    write_report(job.output("scorecard").parent, job.settings, job.inputs["results"], job.inputs["sources"])


if __name__ == "__main__":
    run(main)
