"""Apply Appendix A to the user's filings, or else to the synthetic ones."""

from pathlib import Path

from goingconcern.decomposition.components import decompose_filings
from goingconcern.errors import collect_notices
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.filings import read_filings
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    own = job.settings["filings"]
    with collect_notices() as notices:
        filings = read_filings(Path(own), job.settings["columns"]) if own else job.read("synthetic_filings")
        result = decompose_filings(filings, DataFiles().market())
    print(*notices, sep="\n")
    about = {"synthetic": not own, "notices": notices}
    job.write("filings", filings, **about)
    job.write("selection", result.excluded, **about)
    job.write("decomposition", result.components, **about)


if __name__ == "__main__":
    run(main)
