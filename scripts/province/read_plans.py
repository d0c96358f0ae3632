"""Read a user's valuations for a replay. As a step of its own, it keeps the readers out of the longest job."""

import datetime as dt

from goingconcern.errors import notify
from goingconcern.inputs.valuations import read_valuations
from goingconcern.pipeline.job import Job, run
from goingconcern.reading.meanings import Meanings


def main(job: Job) -> None:
    file, date = job.settings["valuations"], dt.date(job.settings["opening_year"], 12, 31)
    plans = read_valuations(file, job.setting("meanings", Meanings))
    if "valuation_date" in plans and (others := (plans.pop("valuation_date") != date).sum()):
        notify(f"{file}: {others} plan(s) are not dated {date}, and are taken to stand as they are on that day")
    job.write("own_plans", plans)


if __name__ == "__main__":
    run(main)
