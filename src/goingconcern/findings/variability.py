"""How much each funded ratio moves in a year: its table and finding."""

import pandas as pd

from goingconcern.exhibits.labels import Tables, by_sign, share
from goingconcern.province.variability import AS_INVESTED, MATCHED


def table(found: pd.DataFrame) -> Tables:
    named = found.assign(column=found.fund + ": " + found.ratio.str.replace("_", " "))
    values, errors = (
        named.pivot(index="pass_through", columns="column", values=name)[named.column.unique()].rename(index=share)
        for name in ("value", "standard_error")
    )
    return values.rename_axis("Share of a move in yields that the discount rate follows"), errors


def _compared(ratios: pd.Series) -> str:
    gap = ratios.going_concern / ratios.solvency - 1 if ratios.solvency else ratios.going_concern
    words = by_sign(gap, "more than", "less than", "about as much as", least=0.1)
    return f"{words} the solvency ratio ({ratios.going_concern:.1%} against {ratios.solvency:.1%})"


def finding(found: pd.DataFrame) -> str:
    ratios = found.pivot(index=["fund", "pass_through"], columns="ratio", values="value")
    invested, matched = ratios.xs(AS_INVESTED), ratios.xs(MATCHED)
    steadiest = invested.going_concern.idxmin()
    return (
        f"If its discount rate follows markets in full, the going concern ratio moves in a typical year "
        f"{_compared(invested.iloc[-1])}. With a fixed rate it moves {_compared(invested.iloc[0])}, and it is "
        f"steadiest ({invested.going_concern.min():.1%}) when the rate follows {share(steadiest)} of each move in "
        f"yields. With a fixed rate and a fund all in matching bonds instead, it "
        f"moves {_compared(matched.iloc[0])}. ({found.attrs['plans']:,} "
        f"{'synthetic' if found.attrs['synthetic'] else 'supplied'} plans.)"
    )
