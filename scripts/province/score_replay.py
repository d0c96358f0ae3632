"""Set one of the config's `replays` beside its regulator's figures, if it has any."""

from goingconcern.inputs.published import read_regulator
from goingconcern.pipeline.job import Job, run
from goingconcern.reading.meanings import Meanings
from goingconcern.replication.province import comparison


def main(job: Job) -> None:
    history = job.read("history")
    figures = read_regulator(job.settings["regulator"], history.year.min(), job.setting("meanings", Meanings))
    compared = comparison(figures, history)
    job.write("comparison", compared, synthetic=job.about("history")["synthetic"])


if __name__ == "__main__":
    run(main)
