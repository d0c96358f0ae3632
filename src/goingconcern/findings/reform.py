"""The effect of a change of rules on a province's plans: its tables and findings."""

import pandas as pd

from goingconcern.exhibits.labels import by_sign, dollars_per_100, in_a_sentence, listed, signed, span
from goingconcern.findings import members
from goingconcern.findings.regimes import ONTARIO, distinct_names, reform_named
from goingconcern.funding.variants import FULLY_FUNDED

MEASURES = {
    "windup_median": "Wind-up ratio, median",
    "windup_p05": "Wind-up ratio, 5th percentile",
    "uncovered": "Benefits uncovered, worst 5%",
    "uncovered_mean": "Benefits uncovered, mean",
    "contributions": "Contributions",
    "volatility": "Volatility of contributions",
    "closing_fund": "Closing fund",
    "trapped_surplus": "Trapped surplus",
    "net_cost": "Net cost",
}
_WEIGHTINGS = {"liability": "By liability", "plan": "By plan"}
LEADING = [f"By liability: {MEASURES[name].lower()}" for name in ("uncovered", "net_cost", "volatility")]
TYPES = {
    "plans": "Plans",
    "uncovered_before": "Uncovered, old rules",
    "uncovered_after": "Uncovered, new rules",
    "members_lose": "Plans whose members lose",
    "contributions_change": "Change in contributions",
    "sponsor_gains": "Plans whose sponsor pays less",
    "net_cost_change": "Change in net cost",
}


def reform_table(reform: pd.DataFrame, column: str) -> pd.DataFrame:
    names = distinct_names(reform)
    table = reform.pivot(index=["weighting", "measure"], columns="jurisdiction", values=column)
    rows = {(key, name): f"{by}: {text.lower()}" for key, by in _WEIGHTINGS.items() for name, text in MEASURES.items()}
    table = table.loc[list(rows), names.index].set_axis(list(rows.values())).set_axis(list(names), axis=1)
    return table.rename_axis("Measure")


def _weighted(reform: pd.DataFrame) -> pd.DataFrame:
    """Return the whole province under the new rules, by measure."""
    rows = reform[(reform.jurisdiction == reform.attrs["after"]) & (reform.weighting == "liability")]
    return rows.set_index("measure")


def _range(cases: pd.DataFrame) -> str:
    changes = 100 * cases.set_index("case").change
    usual = changes.drop(FULLY_FUNDED, errors="ignore")
    text = (
        f"On other assumptions that runs from {signed(usual.min())} points ({in_a_sentence(usual.idxmin())}) to "
        f"{signed(usual.max())} ({in_a_sentence(usual.idxmax())})"
    )
    if FULLY_FUNDED in changes:
        verb = "reverses to" if round(changes[FULLY_FUNDED]) * changes.iloc[0] < 0 else "is"
        text += f", and it {verb} {signed(changes[FULLY_FUNDED])} if sponsors still fund to 100% of solvency"
    return f"{text}."


def _without_a_reform(reform: pd.DataFrame, plans: str) -> str:
    names = distinct_names(reform)
    rows = reform[(reform.weighting == "liability") & (reform.measure == "uncovered")].set_index("jurisdiction").value
    others = [f"{share:.0%} under “{names[key]}”" for key, share in rows.drop(reform.attrs["after"]).items()]
    against = f", against {listed(others)}" if others else ""
    return (
        f"Under “{names[reform.attrs['after']]}”, {rows[reform.attrs['after']]:.0%} of benefits would be unfunded "
        f"after {reform.attrs['years']} years in the worst 5% of scenarios{against}. ({plans}.)"
    )


def reform_finding(
    reform: pd.DataFrame, cases: pd.DataFrame, losses: pd.DataFrame, crossings: pd.DataFrame, plans: str
) -> str:
    """Return the effect on the plans' own funding, and on what members would lose after any guarantee."""
    if reform.attrs["before"] == reform.attrs["after"]:
        return _without_a_reform(reform, plans)
    change = _weighted(reform).change.uncovered
    subject = reform_named(distinct_names(reform), reform.attrs["before"], reform.attrs["after"])
    funded = by_sign(change, "less well", "better", "about as well")
    gainers = members.gainers(losses, crossings) if change > 0 else ""
    second_half = (
        ", but its guarantee gives members with modest pensions more protection than they had" if gainers else ""
    )
    return (
        f"{subject} leaves plans {funded} funded in bad markets{second_half}. In the worst 5% of scenarios, the share "
        f"of benefits that is unfunded after {reform.attrs['years']} years changes by about {signed(100 * change)} "
        f"points. {_range(cases)} {gainers} ({plans}.)".replace("  ", " ")
    )


def levels_and_cost(reform: pd.DataFrame, cases: pd.DataFrame) -> str:
    """Return the level of what is unfunded, its change over all scenarios, and the change in cost."""
    change, levels = _weighted(reform).change, cases.after[cases.kind.isin(["base", "economy"])]
    level = span(levels.min(), levels.max())
    text = f"In the worst 5% of scenarios, {level} of benefits are unfunded, depending on the economy."
    if reform.attrs["before"] == reform.attrs["after"]:
        return text
    return (
        f"{text} On average over all scenarios the change is {signed(100 * change.uncovered_mean)} points. Net cost is "
        f"{dollars_per_100(change.net_cost)} for each $100 of opening liabilities: in present value, sponsors pay "
        f"{dollars_per_100(change.contributions)}, and the fund ends with {dollars_per_100(change.closing_fund)}."
    )


def limits(reform: pd.DataFrame) -> str:
    found = _weighted(reform).value
    text = (
        f"Of what is unfunded, {100 * found.uncovered_indexation:.0f} points are future "
        f"indexation that the solvency liability leaves out. In {found.negative_yields:.0%} of those worst scenarios "
        "the long bond yield ends below zero."
    )
    if reform.attrs["synthetic"] and reform.attrs["before"] in ONTARIO:
        text += (
            " Chandler's sample, on which the shipped plans are modelled, leaves out seven of Ontario's ten largest "
            "plans, which hold over 60% of its liabilities."
        )
    return text


def _extremes(solved: pd.DataFrame) -> pd.DataFrame:
    """Return the cases with the lowest PfAD and the highest. One with no solution is the highest."""
    cases = solved[solved.solvency_funding & (solved.case != FULLY_FUNDED)]
    return cases.sort_values("pfad", kind="stable").iloc[[0, -1]]


def pfad_table(solved: pd.DataFrame, columns: dict[str, str]) -> pd.DataFrame:
    ends = _extremes(solved)
    names = [
        f"As under the new rules, {end}: {case}" for end, case in zip(("lowest", "highest"), ends.case, strict=True)
    ]
    table = ends.reindex(columns=list(columns)).rename(columns=columns)
    return table.set_axis(pd.Index(names, name="Solvency funding"))


def pfad_finding(solved: pd.DataFrame) -> str:
    low, high = _extremes(solved).pfad
    if pd.isna(low):
        return "No PfAD that was tried keeps the old rules' security in the worst 5% of scenarios."
    if not high:
        return "The new rules keep the old rules' security in the worst 5% of scenarios with no PfAD at all."
    most = "more than any that was tried" if pd.isna(high) else f"{high:.0%}"
    return (
        f"A PfAD of between {low:.0%} and {most} would have kept plans as well funded as the old rules did. "
        "That is one PfAD for all plans, judged on the worst 5% of scenarios. "
        "It depends on the assumptions, so quote the range."
    )
