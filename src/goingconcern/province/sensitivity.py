"""The reform in each case: its effect, the PfAD that would undo it, and the pension at which members break even."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from goingconcern.arrays import Rows
from goingconcern.province.cases import Case
from goingconcern.province.members import break_even, shortfall
from goingconcern.province.outcomes import Outcomes, Trial
from goingconcern.province.reform import effect, equivalent_pfad

# Other ways to measure what members lose, which are tried in the base case alone.
_VIEWS = {
    "On average over all scenarios": {"worst_only": False},
    "Assets are shared with indexation": {"pro_rata": True},
}


class Sensitivity(NamedTuple):
    effects: pd.DataFrame
    pfads: pd.DataFrame
    break_evens: pd.DataFrame


class _Tried(NamedTuple):
    case: Case
    old: Outcomes
    new: Outcomes
    new_trial: Trial


def _tried(case: Case, year: int) -> _Tried:
    trial = Trial(case.old_book, case.world, year)
    new_trial = trial if case.new_book is case.old_book else Trial(case.new_book, case.world, year)
    return _Tried(case, trial.under(case.before), new_trial.under(case.after), new_trial)


def _tried_beside(base: _Tried, case: Case, year: int) -> _Tried:
    """Return a case's outcomes. What it has in common with the base is not projected again."""
    if case.old_book is not base.case.old_book or case.world is not base.case.world:
        return _tried(case, year)
    trial = base.new_trial
    old = base.old if case.before == base.case.before else trial.under(case.before)
    if case.new_book is not case.old_book:
        trial = Trial(case.new_book, case.world, year)
    elif case.after == base.case.after:
        return _Tried(case, old, base.new, trial)
    return _Tried(case, old, trial.under(case.after), trial)


def _break_even(tried: _Tried, name: str, **view: bool) -> dict[str, object]:
    old, new = shortfall(tried.old, **view), shortfall(tried.new, **view)
    return {"case": name} | break_even(old, new, tried.case.before, tried.case.after)


def in_each_case(base: Case, others: Iterable[Case], year: int) -> Sensitivity:
    """Return a row of each table for each case. The `base` has one book, and the reform is at the end of `year`."""
    first = _tried(base, year)
    base_effect = effect(first.old, first.new)
    solved, slope = equivalent_pfad(first.old, base.after, first.new_trial)
    unfunded, _ = equivalent_pfad(first.old, base.after.model_copy(update={"solvency": None}), first.new_trial)

    effects: Rows = [{"case": base.name, "kind": base.kind} | base_effect]
    pfads: Rows = [
        {"solvency_funding": True} | solved | {"case": base.name},
        {"solvency_funding": False} | unfunded | {"case": base.name},
    ]
    break_evens = [_break_even(first, base.name), *(_break_even(first, name, **view) for name, view in _VIEWS.items())]

    for case in others:
        tried = _tried_beside(first, case, year)
        found = effect(tried.old, tried.new)
        # The PfAD must make up for the change in benefits uncovered, so it moves in step with that.
        guess = solved["pfad"] + (found["change"] - base_effect["change"]) / slope if slope > 0 else 0.3
        pfad, _ = equivalent_pfad(
            tried.old, case.after, tried.new_trial, min(max(guess, 0), 1), slope if slope > 0 else 0
        )
        effects.append({"case": case.name, "kind": case.kind} | found)
        pfads.append({"solvency_funding": True} | pfad | {"case": case.name})
        break_evens.append(_break_even(tried, case.name))
        del tried  # its plans' prospects are large, and the next case makes its own
    return Sensitivity(pd.DataFrame(effects), pd.DataFrame(pfads), pd.DataFrame(break_evens))
