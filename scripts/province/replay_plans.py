"""One of the config's `replays`: its plans on the years that happened, under one set of rules."""

from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.books import opening_book, replay_of
from goingconcern.pipeline.job import Job, run
from goingconcern.province.history import with_pass_through_range


def main(job: Job) -> None:
    files = DataFiles()
    rules, years = files.rules(job.settings["rules"]), max(files.history().years) - job.settings["opening_year"]
    book = opening_book(job, [(rules.name, rules.settlement)], years)
    found = with_pass_through_range(replay_of(job.settings, book, rules)).assign(regime="as_enacted")
    about = {"synthetic": not job.has_input("own_plans"), "plans": len(book.frame), "rules": rules.name}
    job.write("history", found, **about)


if __name__ == "__main__":
    run(main)
