"""Replay the years that happened: as the rules were enacted, with no reform, and on other settings."""

import pandas as pd

from goingconcern.inputs.config import default_config
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.books import read_book, write_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import SETTINGS
from goingconcern.province.history import advanced, reformed, replay
from goingconcern.province.markets import past


def main(job: Job) -> None:
    files, book = DataFiles(), read_book(job, "province_valuations")
    plans = book.frame
    history, (before, after) = files.history(), (files.rules(job.settings[name]) for name in ("before", "after"))
    # History gives every return, so no parameter of the economy reaches a result.
    markets = (
        history,
        files.market().guidance,
        default_config().economy,
        job.settings["annuity_share"],
        history.first_year,
    )
    world, first, enacted = past(*markets), history.first_year, reformed(before, after, history.reform)
    about = {"synthetic": plans.attrs["synthetic"], "plans": len(plans), "reform": history.reform}
    about["notices"] = plans.attrs["notices"]

    regimes = {"as_enacted": enacted, "no_reform": before}
    frames = [replay(rules, book, world, first).assign(regime=name) for name, rules in regimes.items()]
    job.write("province_history", pd.concat(frames), **about)
    frames = [
        replay(enacted, book.with_rows(vary(plans)), world, first).assign(case=name) for name, vary in SETTINGS.items()
    ]
    job.write("province_history_cases", pd.concat(frames), **about)
    opening = advanced(before, book, past(*markets, until=history.reform), first)
    write_book(job, "province_opening", opening, long_bond_yield=history.years[history.reform].long, **about)


if __name__ == "__main__":
    run(main)
