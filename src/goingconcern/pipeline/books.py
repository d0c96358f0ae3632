"""A jurisdiction's plans in the workflow: as a job first values them, and as they pass from one job to the next."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from goingconcern.economy.parameters import Economy
from goingconcern.errors import InputError, notify
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules, Settlement
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job
from goingconcern.population.plans import synthetic_plan
from goingconcern.population.sampling import draw_terms
from goingconcern.province.book import Book
from goingconcern.province.history import Replay
from goingconcern.province.markets import past
from goingconcern.province.settings import MarketHistory


def _synthetic_book(
    settings: Mapping[str, Any], settlements: Sequence[tuple[str, Settlement]], years: int, expectations: bool
) -> Book:
    """Return the `population` of `settings`, aged from the end of its `opening_year`."""
    files, seed, date = DataFiles(), settings["seed"], dt.date(settings["opening_year"], 12, 31)
    (population, _), market = files.population(settings["population"], settings["quick"]), files.market()
    rules = [settlement for _, settlement in settlements]
    # The plans that the selection rules are meant to keep come first, with the members that they have there.
    drawn = draw_terms(population.model_copy(update={"excluded_groups": {}}), seed)
    members = (
        synthetic_plan(number, group, terms.model_copy(update={"valuation_date": date}), rules[0], market, seed)
        for number, (group, terms) in enumerate(drawn, 1)
    )
    book = Book.of_members(members, rules, files.history().years[date.year].long, years, expectations)
    if book.frame.empty:
        raise InputError(f"population {settings['population']}: no plan has any members; give some")
    return book


def opening_book(
    job: Job, settlements: Sequence[tuple[str, Settlement]], years: int, expectations: bool = False
) -> Book:
    """Return the user's valuations if the job is given any, or else its synthetic plans."""
    if not job.has_input("own_plans"):
        return _synthetic_book(job.settings, settlements, years, expectations)
    for notice in job.about("own_plans")["notices"]:
        notify(notice)
    return Book.of_summaries(job.read("own_plans"), settlements, years)


def markets(settings: Mapping[str, Any], history: MarketHistory, until: int | None = None) -> World:
    # History gives every return. Ma's premium sets only what a discount rate gives up on equities sold.
    economy, guidance = Economy(**settings["economy"]), DataFiles().market().guidance
    return past(history, guidance, economy, settings["annuity_share"], settings["opening_year"], until)


def replay_of(settings: Mapping[str, Any], book: Book, rules: Rules) -> Replay:
    own = {name: settings[name] for name in ("seed", "own_returns", "own_liabilities")}
    return Replay(book, markets(settings, DataFiles().history()), settings["opening_year"], rules, **own)


def write_book(job: Job, name: str, book: Book, **about: object) -> None:
    job.write(name, book.frame, **about)
    job.write(f"{name}_courses", [book.course_table()])


def read_book(job: Job, name: str) -> Book:
    return Book.from_tables(job.read(name), job.read(f"{name}_courses"))


class AtReform(NamedTuple):
    book: Book
    year: int
    long_bond_yield: float
    synthetic: bool


def at_reform(job: Job) -> AtReform:
    """Return the province as the replay left it at the reform."""
    about = job.about("province_opening")
    return AtReform(read_book(job, "province_opening"), about["reform"], about["long_bond_yield"], about["synthetic"])
