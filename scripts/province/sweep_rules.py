"""Run each grid of rules on the province's sample, move each lever alone, and try the leading ones in other cases."""

from functools import partial

import pandas as pd

from goingconcern.arrays import Rows
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.inputs.rule_grids import at_point, grid_levers, grid_points, rule_grid
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import economies_in, other_trials
from goingconcern.province.levers import AFTERWARDS, Lever
from goingconcern.province.outcomes import Trial
from goingconcern.province.reform import future, sample
from goingconcern.province.settings import RuleSweep
from goingconcern.province.sweeps import (
    CASE_COLUMNS,
    LEVER_COLUMNS,
    beside_real_rules,
    changes,
    chosen,
    each_alone,
    in_other_cases,
    to_vary,
)

CHOSEN = "the chosen point"


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    opening, book.frame.attrs = book.frame.attrs, {}
    draw = partial(future, study, job.settings["paths"], opening_yield=opening["long_bond_yield"])
    trial = Trial(book.with_rows(sample(book.frame)), draw(job.settings["years"]), opening["reform"])
    files, grids, keys = DataFiles(), [], {}
    real = {name: files.rules(name) for name in job.settings["jurisdictions"]}
    cases: Rows = []
    moves: Rows = []
    for name, sweep in job.setting("sweeps", dict[str, RuleSweep]).items():
        rules = files.rules(sweep.rules)
        base, grid = trial.under(rules), rule_grid(files, rules, sweep.vary, f"rule_sweeps.{name}")
        points = pd.DataFrame({"sweep": name} | labels | changes(base, trial.under(own)) for labels, own in grid)
        best, keys[name] = chosen(points), list(sweep.vary)
        grids.append(points.assign(chosen=points.index == best))
        rows = [{"kind": "base", "case": rules.name, "jurisdiction": sweep.rules} | changes(base, base)]
        rows += beside_real_rules(trial, rules, base, real)

        levers = [*grid_levers(files, rules, sweep.vary), *AFTERWARDS]
        alone = each_alone(trial, rules, base, levers)
        varied = to_vary(levers, alone)
        if best is not None:
            varied.append(Lever(CHOSEN, partial(at_point, files, point=grid_points(sweep.vary)[best], base=rules)))
            rows += [row | {"kind": "chosen"} for row in each_alone(trial, rules, base, varied[-1:])]
        others = in_other_cases(other_trials(trial, rules, draw, economies_in(job.settings)), varied)
        rows += [row for row in others if row["lever"] == CHOSEN]
        cases += [{"sweep": name} | row for row in rows]
        moves += [{"sweep": name} | row for row in alone + others if row["lever"] != CHOSEN]

    about = {"synthetic": opening["synthetic"], "plans": len(trial.book.frame), "keys": keys}
    about |= {"paths": trial.world.paths, "years": trial.world.years}
    every_point = pd.concat(grids, ignore_index=True)
    # Sweeps may give one key values of different types, and a column of Parquet has one.
    mixed = [name for name, column in every_point.items() if column.dropna().map(type).nunique() > 1]
    job.write("rule_sweeps", every_point.astype(dict.fromkeys(mixed, "string")), **about)
    job.write("rule_sweep_cases", pd.DataFrame(cases).reindex(columns=CASE_COLUMNS), **about)
    job.write("rule_levers", pd.DataFrame(moves, columns=LEVER_COLUMNS), **about)


if __name__ == "__main__":
    run(main)
