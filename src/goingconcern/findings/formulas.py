"""Ma's PfADs under other benefit formulas: their table and finding."""

import pandas as pd

from goingconcern.exhibits.labels import Tables, in_a_sentence, listed, points, share
from goingconcern.forecast.formulas import BASELINE, MAS_PLAN, NO_RISK, PAIRS


def table(solved: pd.DataFrame) -> Tables:
    risks = solved.inflation.map(in_a_sentence)
    named = solved.assign(plan=solved.formula.where(solved.inflation == NO_RISK, solved.formula + ", " + risks))
    values, errors = (
        named.pivot(index="plan", columns="policy", values=name).loc[named.plan.unique(), named.policy.unique()]
        for name in ("pfad", "standard_error")
    )
    return values.rename_axis("Benefit formula"), errors


def finding(solved: pd.DataFrame) -> str:
    pfads = solved.pivot(index=["formula", "inflation"], columns="policy", values="pfad")
    his, aged = pfads.loc[MAS_PLAN].iloc[0], pfads.drop(MAS_PLAN)
    # Where his own plan gives no order, as when both PfADs are zero, there is no conclusion to carry over.
    ordered = {name: (low, high) for name, (low, high) in PAIRS.items() if his[high] > his[low]}
    broken = [name for name, (low, high) in ordered.items() if (aged[high] < aged[low]).any()]
    calm, baseline = aged[BASELINE].xs(NO_RISK, level="inflation"), aged[BASELINE].dropna()
    if baseline.empty or not ordered:
        return "Too few PfADs could be solved for to test Ma's conclusions under other benefit formulas."
    verdict = "hold" if not broken else "hold only in part" if len(broken) < len(ordered) else "do not hold"
    rises = [f"The PfAD always rises with {listed(held)}."] if (held := [n for n in ordered if n not in broken]) else []
    rises += [f"It does not always rise with {listed(broken)}."] if broken else []
    formula, risk = baseline.idxmax()
    return (
        f"Ma's conclusions {verdict} for career average and final average plans. {' '.join(rises)} "
        f"With no inflation risk, the baseline PfAD for {share(solved.attrs['confidence'])} "
        f"confidence is within {points((calm - his[BASELINE]).abs().max())} of his plan's {his[BASELINE]:.1%} under "
        f"every formula. The highest with inflation risk is {baseline.max():.1%} "
        f"({in_a_sentence(formula)}, with {in_a_sentence(risk)}). (Synthetic members.)"
    )
