"""Set one of the config's `replays` beside its regulator's figures, if it has any."""

from goingconcern.inputs.published import read_regulator
from goingconcern.pipeline.job import Job, run
from goingconcern.replication.province import comparison


def main(job: Job) -> None:
    history = job.read("history")
    compared = comparison(read_regulator(job.settings["regulator"], history.year.min()), history)
    job.write("comparison", compared, synthetic=history.attrs["synthetic"])


if __name__ == "__main__":
    run(main)
