"""Replay the years that happened: as the rules were enacted, with no reform, and on other settings."""

from dataclasses import replace

import pandas as pd

from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.books import markets, read_book, replay_of, write_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import SETTINGS
from goingconcern.province.causes import without_each
from goingconcern.province.history import Reform, with_pass_through_range
from goingconcern.province.markets import with_guided_spreads
from goingconcern.province.opening import advanced


def main(job: Job) -> None:
    files, book, year = DataFiles(), read_book(job, "province_valuations"), job.settings["reform_year"]
    history, (before, after) = files.history(), (files.rules(job.settings[name]) for name in ("before", "after"))
    valued = job.about("province_valuations")
    about = {"synthetic": valued["synthetic"], "notices": valued["notices"], "plans": len(book.frame), "reform": year}
    unreformed = replay_of(job.settings, book, before)
    enacted = replace(unreformed, reform=Reform(year, after, tuple(job.settings["adoption"])))

    regimes = {"as_enacted": enacted} | ({"no_reform": unreformed} if before != after else {})
    job.write(
        "province_history",
        pd.concat(with_pass_through_range(replay).assign(regime=name) for name, replay in regimes.items()),
        **about,
    )
    settings = {name: replace(enacted, book=book.with_rows(vary(book.frame))) for name, vary in SETTINGS.items()}
    causes = without_each(enacted, markets(job.settings, with_guided_spreads(history)))
    for output, cases in (("province_history_cases", settings), ("province_history_causes", causes)):
        job.write(output, pd.concat(replay.by_year().assign(case=name) for name, replay in cases.items()), **about)
    if year > unreformed.first_year:
        book = advanced(replace(unreformed, world=markets(job.settings, history, until=year)))
    write_book(job, "province_opening", book, long_bond_yield=history.years[year].long, **about)


if __name__ == "__main__":
    run(main)
