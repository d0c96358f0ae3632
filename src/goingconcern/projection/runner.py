"""Runs the kernel for many policies on the same scenarios, a block of paths at a time."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, product
from typing import Any

import numpy as np

from goingconcern.actuarial.sensitivity import HIGHEST_RATE, check_range
from goingconcern.arrays import Array, each, slices
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios
from goingconcern.errors import InputError
from goingconcern.projection import kernel
from goingconcern.projection.plan_model import Years, factor_key, factors
from goingconcern.projection.policy import Policy

_BLOCK = 2000  # paths whose factors are computed together
_STRETCH, _BATCH = 100_000, 250  # paths and policies whose results are held together
_OVERFLOW = 1e100
_Group = tuple[Policy, Array, slice]


def kernel_terms(policies: Sequence[Policy]) -> Array:
    return np.array(
        [
            (p.initial_ratio, p.pfad, p.surplus_threshold, 1 / p.amortization, p.spending_rate, p.surplus_limit is None)
            for p in policies
        ]
    )


def kernel_factors(economy: Economy, policy: Policy, years: Years) -> tuple[Any, ...]:
    with np.errstate(over="ignore"):  # `_check` explains an overflow
        return tuple(vars(factors(economy, policy, years)).values())


def _check(values: Array) -> Array:
    if not kernel.bounded(values.ravel(), _OVERFLOW):
        raise InputError("funded ratios overflow under these settings; shorten the horizon or lower the volatility")
    return values


def _groups(policies: Sequence[Policy]) -> list[_Group]:
    """Each run of policies that share their factors: one of them, the terms of all, and their rows."""
    groups, start = [], 0
    for _, run in groupby(policies, factor_key):
        members = list(run)
        groups.append((members[0], kernel_terms(members), slice(start, start + len(members))))
        start += len(members)
    return groups


def run_policies(
    economy: Economy,
    policies: Sequence[Policy],
    chunks: Iterable[Scenarios],
    consume: Callable[[int, Array], None],
    threads: int | None,
    compute: Callable[..., None] = kernel.project,
) -> None:
    """Call `consume(policy index, a value for each path)` for each stretch of paths, in order.

    The values are valid only during the call. They depend neither on `threads` nor on the other policies.
    """
    order = sorted(range(len(policies)), key=lambda index: factor_key(policies[index]))
    batches = [order[part] for part in slices(len(order), _BATCH)]
    plans = [_groups([policies[index] for index in batch]) for batch in batches]
    values = np.empty((len(batches[0]), _STRETCH))

    def run(stretch: Scenarios, batch: list[int], groups: list[_Group]) -> None:
        def block(paths: slice) -> None:
            years = Years.of(stretch.select(paths))
            for policy, terms, rows in groups:
                compute(terms, kernel_factors(economy, policy, years), len(years.change), values[rows], paths.start)

        each(block, slices(stretch.paths, _BLOCK), threads)
        each(lambda row: consume(batch[row], _check(values[row, : stretch.paths])), range(len(batch)), threads)

    highest_yield = HIGHEST_RATE - max(policy.equity for policy in policies) * economy.equity_premium
    for chunk in chunks:
        if chunk.first_path == 0:  # the first chunk is sample enough
            check_range(np.count_nonzero(chunk.yields > highest_yield) / chunk.yields.size)
        for paths, (batch, groups) in product(slices(chunk.paths, _STRETCH), zip(batches, plans, strict=True)):
            run(chunk.select(paths), batch, groups)


def ratio_history(economy: Economy, policy: Policy, scenarios: Scenarios) -> Array:
    """Funded ratios at times 0 to T, as [year, path]."""
    history = np.empty(scenarios.yields.shape)
    for paths in slices(scenarios.paths, _BLOCK):
        shared = kernel_factors(economy, policy, Years.of(scenarios.select(paths)))
        for year in range(len(history)):
            kernel.project(kernel_terms([policy]), shared, year, history[year : year + 1], paths.start)
    return _check(history)
