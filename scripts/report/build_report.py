"""Write the scorecard and the HTML report."""

import pandas as pd

from goingconcern.exhibits import agreement, style
from goingconcern.exhibits.catalogue import chapter
from goingconcern.exhibits.report import report_pages
from goingconcern.files import write_text
from goingconcern.pipeline.job import Job, run
from goingconcern.replication.scorecard import caveats, totals, write_scorecard
from goingconcern.storage import read_about, read_result


def main(job: Job) -> None:
    scores = pd.concat((read_result(path) for path in job.inputs if path.stem.endswith("_scores")), ignore_index=True)
    write_scorecard(job.output("scorecard"), scores)
    style.save(agreement.draw(scores), job.output("agreement.png").with_suffix(""))
    pages = report_pages(
        job.output("scorecard").parent,
        [chapter(*found) for found in job.settings["chapters"].items()],
        job.settings["notebooks"],
        scores,
        totals=totals(scores).to_dict("records"),
        caveats=caveats(scores),
        run=read_about(job.input("scenarios")),
        version=job.settings["version"],
    )
    for name, page in pages.items():
        write_text(job.output(name), page)


if __name__ == "__main__":
    run(main)
