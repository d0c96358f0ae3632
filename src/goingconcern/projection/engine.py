"""Runs the kernel for many policies on the same scenarios, a block of paths at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from goingconcern.arrays import Array, each, slices
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios
from goingconcern.errors import InputError
from goingconcern.projection import kernel
from goingconcern.projection.plan_model import factor_key, factors
from goingconcern.projection.policy import Policy

_BLOCK = 2000  # paths whose factors are computed together
_BATCH = 64  # policies whose results are held together
_OVERFLOW = 1e100


def _terms(policies: Sequence[Policy]) -> Array:
    return np.array(
        [(p.initial_ratio, p.pfad, p.surplus_threshold, 1 / p.amortization, p.spending_rate) for p in policies]
    )


def _kernel_factors(economy: Economy, policy: Policy, scenarios: Scenarios) -> tuple[Any, ...]:
    with np.errstate(over="ignore"):  # `_check` explains an overflow
        return tuple(vars(factors(economy, policy, scenarios)).values())


def _check(values: Array) -> Array:
    if not -_OVERFLOW < values.min() <= values.max() < _OVERFLOW:
        raise InputError("funded ratios overflow under these settings; shorten the horizon or lower the volatility")
    return values


def run_policies(
    economy: Economy,
    policies: Sequence[Policy],
    chunks: Iterable[Scenarios],
    consume: Callable[[int, Array], None],
    threads: int | None,
    compute: Callable[..., None] = kernel.project,
) -> None:
    """Call `consume(policy index, a value for each path)` for every chunk, in order.

    The values are valid only during the call. They depend neither on `threads` nor on the other policies.
    """
    groups = defaultdict(list)
    for index, policy in enumerate(policies):
        groups[factor_key(policy)].append(index)
    batches = [group[part] for group in groups.values() for part in slices(len(group), _BATCH)]
    values = np.empty((0, 0))

    def run(chunk: Scenarios, batch: list[int]) -> None:
        terms = _terms([policies[index] for index in batch])

        def block(paths: slice) -> None:
            shared = _kernel_factors(economy, policies[batch[0]], chunk.select(paths))
            compute(terms, shared, len(chunk.equity_shocks), values, paths.start)

        each(block, slices(chunk.paths, _BLOCK), threads)
        each(lambda row: consume(batch[row], _check(values[row, : chunk.paths])), range(len(batch)), threads)

    for chunk in chunks:
        if values.shape[1] < chunk.paths:
            values = np.empty((max(map(len, batches)), chunk.paths))
        for batch in batches:
            run(chunk, batch)


def ratio_history(economy: Economy, policy: Policy, scenarios: Scenarios) -> Array:
    """Funded ratios at times 0 to T, as [year, path]."""
    history = np.empty(scenarios.yields.shape)
    for paths in slices(scenarios.paths, _BLOCK):
        shared = _kernel_factors(economy, policy, scenarios.select(paths))
        for year in range(len(history)):
            kernel.project(_terms([policy]), shared, year, history[year : year + 1], paths.start)
    return _check(history)
