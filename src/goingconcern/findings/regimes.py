"""Ma's plan under each set of rules: the comparison, and which of its rankings hold."""

from itertools import combinations

import pandas as pd

from goingconcern.exhibits.labels import by_sign, share
from goingconcern.funding.variants import FULLY_FUNDED

ONTARIO = ["ontario-pre-2018", "ontario-2018"]


def distinct_names(frame: pd.DataFrame) -> pd.Series:
    """Return each jurisdiction's name by its id, which is added where two share a name."""
    names = frame.groupby("jurisdiction", sort=False).name.first()
    return names.where(~names.duplicated(keep=False), names + " (" + names.index + ")")


def measure_names(threshold: float) -> dict[str, str]:
    return {
        f"{basis}_{level}": f"{title} ratio, {words}"
        for basis, title in (("going_concern", "Going concern"), ("solvency", "Solvency"))
        for level, words in (("p05", "5th percentile"), ("median", "median"), ("p95", "95th percentile"))
    } | {
        "ever_below_threshold": f"Solvency ratio ever below {share(threshold)}",
        "tail_shortfall": "Wind-up shortfall, worst 5%",
        "contribution_mean": "Mean yearly contribution",
        "contribution_present_value": "Present value of contributions",
        "closing_fund": "Present value of the closing fund",
        "net_cost": "Net cost",
        "contribution_volatility": "Volatility of contributions",
        "sharp_rise": "A sharp rise in any five years",
    }


def at_year(regimes: pd.DataFrame, year: int, column: str) -> pd.DataFrame:
    """Return one column of a year's results, as [measure, jurisdiction's name]."""
    names = distinct_names(regimes)
    table = regimes[regimes.year == year].pivot(index="measure", columns="jurisdiction", values=column)
    return table[names.index].set_axis(list(names), axis=1)


def horizon_table(regimes: pd.DataFrame, column: str) -> pd.DataFrame:
    names, horizon = measure_names(regimes.attrs["threshold"]), regimes.year.max()
    table = at_year(regimes, horizon, column).loc[list(names)].rename(index=names)
    table.loc["A sharp rise in the first five years"] = at_year(regimes, min(horizon, 6), column).loc["sharp_rise"]
    return table.rename_axis("Measure")


def by_choice(choices: pd.DataFrame, measure: str) -> pd.DataFrame:
    """Return a measure at the horizon, as [choice, jurisdiction's name]."""
    names = distinct_names(choices)
    table = choices.pivot_table(measure, "choice", "jurisdiction", sort=False)
    return table[names.index].set_axis(list(names), axis=1).rename_axis("Choice")


def with_ranks(table: pd.DataFrame) -> pd.DataFrame:
    ranks = table.round(9).rank(axis=1, method="min")
    return pd.concat([table, pd.DataFrame({"Best rank": ranks.min(), "Worst rank": ranks.max()}).T]).rename_axis(
        "Choice"
    )


def reversals(table: pd.DataFrame) -> str:
    """Return the pairs that change places, each with the choices that reverse its order in the first row."""
    found = []
    for one, other in combinations(table, 2):
        gaps = (table[one] - table[other]).round(9)
        if reversing := list(gaps.index[gaps * gaps.iloc[0] < 0]):
            found.append(f"“{one}” and “{other}” ({', '.join(reversing).lower()})")
    if not found:
        return "No two sets of rules change places under any of these choices."
    more = f"; and {len(found) - 5} more pairs" if len(found) > 5 else ""
    return f"These change places: {'; '.join(found[:5])}{more}."


def reform_named(names: pd.Series, before: str, after: str) -> str:
    if [before, after] == ONTARIO:
        return "Ontario's 2018 reform"
    return f"Replacing “{names[before]}” with “{names[after]}”"


def finding(choices: pd.DataFrame) -> str:
    """Return the effect of Ontario's reform on Ma's plan or, without those two files, of the two extremes."""
    names = distinct_names(choices)
    shortfall, paid = (
        by_choice(choices, measure).set_axis(names.index, axis=1) for measure in ("tail_shortfall", "net_cost")
    )
    if len(names) == 1:
        return f"Ma's plan would be {shortfall.iat[0, 0]:.0%} short on wind-up in the worst 5% of scenarios."
    old, new = (
        ONTARIO if set(ONTARIO) <= set(names.index) else shortfall.iloc[0].sort_values(kind="stable").index[[0, -1]]
    )
    gaps = (100 * (shortfall[new] - shortfall[old])).round() + 0.0
    short, cost, usual = shortfall.iloc[0], paid.iloc[0], gaps.drop(FULLY_FUNDED, errors="ignore")
    limit = f", and is {gaps[FULLY_FUNDED]:+.0f} points if sponsors still fund to 100%" if FULLY_FUNDED in gaps else ""
    return (
        f"{reform_named(names, old, new)} would leave Ma's plan "
        f"{by_sign(short[new] - short[old], 'less well', 'better', 'about as well')} funded in bad markets. In the "
        "worst "
        f"5% of scenarios {short[new]:.0%} of benefits would be unfunded, against {short[old]:.0%} before. On other "
        f"assumptions that change runs from {usual.min():+.0f} to {usual.max():+.0f} points{limit}. Net cost would be "
        f"{cost[new]:.0%} of opening liabilities, against {cost[old]:.0%} before."
    )
