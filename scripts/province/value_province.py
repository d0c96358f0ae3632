"""The province's plans and their courses: the user's valuations, or the synthetic plans aged member by member."""

from goingconcern.funding.rules import Settlement
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.books import opening_book, write_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.reform import longer


def main(job: Job) -> None:
    last = max(max(DataFiles().history().years), job.settings["reform_year"] + longer(job.settings["years"]))
    settlements = job.setting("settlements", list[tuple[str, Settlement]])
    book = opening_book(job, settlements, last - job.settings["opening_year"], job.settings["expectations"])
    write_book(job, "province_valuations", book, synthetic=not job.has_input("own_plans"))


if __name__ == "__main__":
    run(main)
