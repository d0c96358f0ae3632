"""Run each grid of rules on the province's sample, and try its best point on what it was not chosen on."""

from collections.abc import Callable, Iterator
from functools import partial

import pandas as pd

from goingconcern.arrays import Rows
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.inputs.rule_grids import grid_points, rule_grid, variants_at
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import economies_in, other_settings
from goingconcern.province.outcomes import Outcomes, Trial
from goingconcern.province.reform import future, sample
from goingconcern.province.settings import RuleSweep
from goingconcern.province.sweeps import borrowing, changes, chosen, nearest_safer
from goingconcern.schema import AS_CONFIGURED


def real_rules(job: Job, trial: Trial, rules: Rules, base: Outcomes) -> Rows:
    """Return the compared jurisdictions beside the base, and what each section of the nearest safer one does."""
    real = [DataFiles().rules(name) for name in job.settings["jurisdictions"]]
    real = [other for other in real if other != rules]
    rows = [{"kind": "jurisdiction", "case": other.name} | changes(base, trial.under(other)) for other in real]
    if (nearest := nearest_safer(rows)) is not None:
        for section, mixed in borrowing(rules, real[nearest]):
            found = changes(base, trial.under(mixed))
            rows.append({"kind": "section", "case": real[nearest].name, "section": section} | found)
    return rows


def other_trials(job: Job, trial: Trial, draw: Callable[..., World]) -> Iterator[tuple[str, str, Trial]]:
    yield "Another seed", "seed", Trial(trial.book, draw(trial.world.years, other_seed=True), trial.first_year)
    for name, kind, book, world in other_settings(trial.book, trial.world, draw, economies_in(job.settings)):
        yield name, kind, Trial(book, world, trial.first_year)


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    opening, book.frame.attrs = book.frame.attrs, {}
    draw = partial(future, study, job.settings["paths"], opening_yield=opening["long_bond_yield"])
    trial = Trial(book.with_rows(sample(book.frame)), draw(job.settings["years"]), opening["reform"])
    files, grids, cases, keys = DataFiles(), [], [], {}
    for name, sweep in job.setting("sweeps", dict[str, RuleSweep]).items():
        rules = files.rules(sweep.rules)
        base, grid = trial.under(rules), rule_grid(files, rules, sweep.vary, f"rule_sweeps.{name}")
        points = pd.DataFrame({"sweep": name} | labels | changes(base, trial.under(own)) for labels, own in grid)
        best, keys[name] = chosen(points), list(sweep.vary)
        grids.append(points.assign(chosen=points.index == best))
        rows = [{"kind": "base", "case": rules.name} | changes(base, base), *real_rules(job, trial, rules, base)]
        if best is not None:
            found = changes(base, trial.under(grid[best].rules), with_errors=True)
            rows.append({"kind": "chosen", "case": AS_CONFIGURED} | found)
            for case, changed in variants_at(files, rules, grid_points(sweep.vary)[best]).items():
                found = changes(trial.under(rules.variants[case]), trial.under(changed), with_errors=True)
                rows.append({"kind": "rules", "case": case} | found)
            for case, kind, other in other_trials(job, trial, draw):
                found = changes(other.under(rules), other.under(grid[best].rules), with_errors=True)
                rows.append({"kind": kind, "case": case} | found)
        cases += [{"sweep": name} | row for row in rows]

    about = {"synthetic": opening["synthetic"], "plans": len(trial.book.frame), "keys": keys}
    about |= {"paths": trial.world.paths, "years": trial.world.years}
    every_point = pd.concat(grids, ignore_index=True)
    # Sweeps may give one key values of different types, and a column of Parquet has one.
    mixed = [name for name, column in every_point.items() if column.dropna().map(type).nunique() > 1]
    job.write("rule_sweeps", every_point.astype(dict.fromkeys(mixed, "string")), **about)
    job.write("rule_sweep_cases", pd.DataFrame(cases), **about)


if __name__ == "__main__":
    run(main)
