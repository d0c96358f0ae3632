"""How much each funded ratio moves from year to year, by how far discount rates follow markets (Chandler 2018)."""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd

from goingconcern.arrays import Array
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.measures import batches, standard_error
from goingconcern.forecast.run import forecast
from goingconcern.forecast.world import World
from goingconcern.funding.rules import Rules
from goingconcern.province.book import Book

PASS_THROUGHS = (0.0, 0.25, 0.5, 0.75, 1.0)
BASES = ("going_concern", "solvency")
AS_INVESTED, MATCHED = "As invested", "All in matching bonds"
FUNDS: dict[str, Callable[[pd.DataFrame], pd.DataFrame]] = {
    AS_INVESTED: lambda plans: plans,
    MATCHED: lambda plans: plans.assign(
        non_fixed_income_share=0.0, alternatives_share=0.0, equity_drift=0.0, asset_duration=plans.liability_duration
    ),
}


def _squared_changes(_: int, results: Results) -> Array:
    """As [basis, path], the mean square of a ratio's yearly change as a share of itself."""
    ratios = np.array([results.assets / getattr(results, f"{basis}_liability") for basis in BASES])
    # A fund that is all but empty has no ratio to speak of.
    return ((np.diff(ratios, axis=1) / np.maximum(ratios[:, :-1], 0.2)) ** 2).mean(axis=1)


def variability(rules: Rules, book: Book, world: World, first_year: int) -> pd.DataFrame:
    """A row for each fund, pass-through and ratio: the median over plans of its typical yearly change."""
    rows = []
    for (fund, invest), share in product(FUNDS.items(), PASS_THROUGHS):
        plans = book.with_rows(invest(book.frame).assign(discount_pass_through=share)).under(rules)
        squares = np.array(forecast(rules, plans, world, _squared_changes, first_year, threads=1))
        whole, *parts = (
            np.median(np.sqrt(squares[..., paths].mean(axis=-1)), axis=0)
            for paths in (slice(None), *batches(world.paths))
        )
        rows += [(fund, share, *found) for found in zip(BASES, whole, standard_error(parts, whole), strict=True)]
    return pd.DataFrame(rows, columns=["fund", "pass_through", "ratio", "value", "standard_error"])
