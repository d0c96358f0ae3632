"""How much each funded ratio moves in a year: its table and finding."""

import pandas as pd

from goingconcern.exhibits.labels import Tables, by_sign, plans_counted, share
from goingconcern.province.variability import AS_INVESTED, MATCHED


def table(found: pd.DataFrame) -> Tables:
    named = found.assign(column=found.fund + ": " + found.ratio.str.replace("_", " "))
    values, errors = (
        named.pivot(index="pass_through", columns="column", values=name)[named.column.unique()].rename(index=share)
        for name in ("value", "standard_error")
    )
    return values.rename_axis("Share of a move in yields that the discount rate follows"), errors


def _than(ratios: pd.Series) -> str:
    gap = ratios.going_concern / ratios.solvency - 1 if ratios.solvency else ratios.going_concern
    return by_sign(gap, "more than", "less than", "about as much as", least=0.1)


def finding(found: pd.DataFrame) -> str:
    ratios = found.pivot(index=["fund", "pass_through"], columns="ratio", values="value")
    invested, matched = ratios.xs(AS_INVESTED), ratios.xs(MATCHED).iloc[0]
    fixed, full, steadiest = invested.iloc[0], invested.iloc[-1], invested.going_concern.idxmin()
    return (
        f"The going concern ratio varies {_than(full)} the solvency ratio if its discount rate follows markets, and "
        f"{_than(fixed)} it if the rate is fixed. It moves by {full.going_concern:.1%} and {fixed.going_concern:.1%} "
        f"in a typical year, against {full.solvency:.1%}, and least when the rate follows {share(steadiest)} of each "
        f"move in yields. With a fixed rate and a fund all in matching bonds, it varies {_than(matched)} the solvency "
        f"ratio: {matched.going_concern:.1%} against {matched.solvency:.1%}. ({plans_counted(found)}.)"
    )
