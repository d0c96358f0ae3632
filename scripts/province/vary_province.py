"""The reform's effect in each case, the pension at which it breaks even, and the PfAD that undoes it."""

from functools import partial

import pandas as pd

from goingconcern.arrays import Rows
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.pipeline.books import read_book
from goingconcern.pipeline.job import Job, run
from goingconcern.province.cases import Case, economies_in, other_cases
from goingconcern.province.members import break_even, shortfall
from goingconcern.province.outcomes import Trial
from goingconcern.province.reform import effect, equivalent_pfad, future, sample
from goingconcern.schema import AS_CONFIGURED


def main(job: Job) -> None:
    book, study = read_book(job, "province_opening"), stored_scenarios(job.input("scenarios"))
    about, book.frame.attrs = book.frame.attrs, {}
    before, after = (DataFiles().rules(job.settings[name]) for name in ("before", "after"))
    after = after.on_benefits_of(before)
    world = partial(future, study, job.settings["paths"], opening_yield=about["long_bond_yield"])
    book, years = book.with_rows(sample(book.frame)), job.settings["years"]
    base = Case(AS_CONFIGURED, "base", before, after, book, book, world(years))

    trial = Trial(book, base.world, about["reform"])
    old, new = trial.under(before), trial.under(after)
    solved, slope = equivalent_pfad(old, after, trial)
    unfunded, _ = equivalent_pfad(old, after.model_copy(update={"solvency": None}), trial)
    effects: Rows = [{"case": base.name, "kind": base.kind} | effect(old, new)]
    pfads = [
        {"solvency_funding": kept} | row | {"case": base.name} for kept, row in ((True, solved), (False, unfunded))
    ]
    views = {base.name: {}, "On average over all scenarios": {"worst_only": False}}
    views["Assets are shared with indexation"] = {"pro_rata": True}
    crossings = [
        {"case": name} | break_even(shortfall(old, **view), shortfall(new, **view), before, after)
        for name, view in views.items()
    ]

    for case in other_cases(base, world, economies_in(job.settings)):
        same = case.old_book is book and case.world is base.world
        old_trial = trial if same else Trial(case.old_book, case.world, about["reform"])
        new_trial = old_trial if case.new_book is case.old_book else Trial(case.new_book, case.world, about["reform"])
        case_old = old if old_trial is trial and case.before == before else old_trial.under(case.before)
        case_new = new if new_trial is trial and case.after == after else new_trial.under(case.after)
        effects.append({"case": case.name, "kind": case.kind} | effect(case_old, case_new))
        crossing = break_even(shortfall(case_old), shortfall(case_new), case.before, case.after)
        crossings.append({"case": case.name} | crossing)
        # The PfAD must make up for the change in benefits uncovered, so it moves in step with that.
        guess = solved["pfad"] + (effects[-1]["change"] - effects[0]["change"]) / slope if slope > 0 else 0.3
        row, _ = equivalent_pfad(case_old, case.after, new_trial, min(max(guess, 0), 1), slope if slope > 0 else 0)
        pfads.append({"solvency_funding": True} | row | {"case": case.name})
    for name, rows in (("province_sensitivity", effects), ("province_pfad", pfads), ("province_break_even", crossings)):
        job.write(name, pd.DataFrame(rows), synthetic=about["synthetic"], plans=len(book.frame))


if __name__ == "__main__":
    run(main)
