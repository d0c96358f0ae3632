"""Write the scorecard and the HTML report."""

import pandas as pd

from goingconcern.exhibits.report import report_pages
from goingconcern.files import BUNDLE, write_text
from goingconcern.inputs.yaml_files import read_yaml
from goingconcern.pipeline.job import Job, run
from goingconcern.replication.departures import departures
from goingconcern.replication.scorecard import totals, write_scorecard
from goingconcern.storage import read_about, read_result


def main(job: Job) -> None:
    scores = pd.concat(read_result(path) for path in job.inputs if path.stem.endswith("_scores"))
    write_scorecard(job.output("scorecard"), scores)
    about = read_about(job.input("scenarios"))
    paper = read_yaml(BUNDLE / "data" / "published" / "ma2023_parameters.yaml")
    changes = departures(job.settings | about, paper)
    counts = {by: totals(scores, by) for by in ("basis", "study")}
    for name, page in report_pages(job.output("scorecard").parent, scores, counts, about, changes).items():
        write_text(job.output(name), page)


if __name__ == "__main__":
    run(main)
