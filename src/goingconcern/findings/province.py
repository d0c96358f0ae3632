"""The province's tables, and its findings: the test on history, and the effect of the reform."""

import pandas as pd

from goingconcern.exhibits.labels import points
from goingconcern.findings.regimes import distinct_names
from goingconcern.replication.province import mean_errors
from goingconcern.schema import AS_CONFIGURED

SERIES = {
    ("solvency_median", "Quarterly estimate"): "Regulator, quarterly",
    ("solvency_median", "Annual report"): "Regulator, annual",
    ("going_concern_median", "Annual report"): "Regulator's going concern",
    ("pfad_median", "Annual report"): "Regulator's PfAD",
}
BANDS = {
    "below_70": "Below 70%",
    "from_70_to_85": "70% to 85%",
    "from_85_to_100": "85% to 100%",
    "above_100": "100% or more",
}
MEASURES = {
    "windup_median": "Wind-up ratio, median",
    "windup_p05": "Wind-up ratio, 5th percentile",
    "uncovered": "Benefits uncovered, worst 5%",
    "contributions": "Contributions",
    "volatility": "Volatility of contributions",
    "closing_fund": "Closing fund",
    "trapped_surplus": "Trapped surplus",
}
_WEIGHTINGS = {"liability": "By liability", "plan": "By plan"}
TYPES = {
    "plans": "Plans",
    "uncovered_before": "Uncovered, old rules",
    "uncovered_after": "Uncovered, new rules",
    "members_lose": "Plans whose members lose",
    "contributions_change": "Change in contributions",
    "sponsor_gains": "Plans whose sponsor pays less",
}


def published(compared: pd.DataFrame, measure: str, series: str) -> pd.Series:
    rows = compared[(compared.case == AS_CONFIGURED) & (compared.measure == measure) & (compared.series == series)]
    return rows.set_index("year").published


def history_table(history: pd.DataFrame, compared: pd.DataFrame) -> pd.DataFrame:
    enacted, unreformed = (history[history.regime == name].set_index("year") for name in ("as_enacted", "no_reform"))
    quarterly, annual, going_concern, pfad = ({name: published(compared, *key)} for key, name in SERIES.items())
    columns = {"Median solvency ratio": enacted.solvency_median} | quarterly | annual
    columns |= {
        "With no reform": unreformed.solvency_median,
        "Median going concern ratio": enacted.going_concern_median,
    }
    return pd.DataFrame(columns | going_concern | {"Median PfAD": enacted.pfad_median} | pfad).rename_axis("Year's end")


def errors_table(compared: pd.DataFrame) -> pd.DataFrame:
    names = ["Solvency, quarterly", "Solvency, annual", "Going concern", "PfAD"]
    return mean_errors(compared).reindex(columns=list(SERIES)).set_axis(names, axis=1).rename_axis("Setting")


def history_finding(compared: pd.DataFrame, plans: str) -> str:
    errors = errors_table(compared)
    own, years = errors.iloc[0], published(compared, *next(iter(SERIES))).index
    return (
        f"Replayed on actual markets, the median solvency ratio of {plans} is on average {points(own.iloc[0])} from "
        f"the regulator's quarterly estimates for {years.min()} to {years.max()} (at most "
        f"{points(errors.iloc[:, 0].max())} on the other settings tried), and the median going concern ratio "
        f"{points(own['Going concern'])} from its reports."
    )


def reform_table(reform: pd.DataFrame, column: str) -> pd.DataFrame:
    names = distinct_names(reform)
    table = reform.pivot(index=["weighting", "measure"], columns="jurisdiction", values=column)
    rows = {(key, name): f"{by}: {text.lower()}" for key, by in _WEIGHTINGS.items() for name, text in MEASURES.items()}
    table = table.loc[list(rows), names.index].set_axis(list(rows.values())).set_axis(list(names), axis=1)
    return table.rename_axis("Measure")


def reform_finding(reform: pd.DataFrame, cases: pd.DataFrame, plans: str) -> str:
    about, names = reform.attrs, distinct_names(reform)
    after = reform[(reform.jurisdiction == about["after"]) & (reform.weighting == "liability")].set_index("measure")
    uncovered, paid, fund = (after.loc[name] for name in ("uncovered", "contributions", "closing_fund"))
    error = f" ({100 * uncovered.change:+.1f} ± {points(uncovered.change_standard_error)})" * pd.notna(
        uncovered.change_standard_error
    )
    return (
        f"For {plans}, going from “{names[about['before']]}” to “{names[about['after']]}” takes the benefits uncovered "
        f"after {about['years']} years in the worst 5% of scenarios from {uncovered.value - uncovered.change:.0%} to "
        f"{uncovered.value:.0%}{error}, and moves contributions by {paid.change:+.1%} of opening liabilities and the "
        f"closing fund by {fund.change:+.1%}; in the other economies and settings tried the change runs from "
        f"{100 * cases.change.min():+.0f} to {100 * cases.change.max():+.0f} points."
    )


def pfad_table(solved: pd.DataFrame, columns: dict[str, str]) -> pd.DataFrame:
    names = solved.solvency_funding.map({True: "As under the new rules", False: "None"})
    return (
        solved.reindex(columns=list(columns)).rename(columns=columns).set_axis(pd.Index(names, name="Solvency funding"))
    )


def pfad_finding(solved: pd.DataFrame) -> str:
    found = solved.iloc[0]
    if pd.isna(found.pfad):
        return "No PfAD that was tried keeps the old rules' security in the worst 5% of scenarios."
    if not found.pfad:
        return "The new rules keep the old rules' security in the worst 5% of scenarios with no PfAD at all."
    return (
        f"Keeping the old rules' security in the worst 5% of scenarios would have taken a PfAD of {found.pfad:.0%} for "
        f"every {'synthetic ' * solved.attrs['synthetic']}plan, at which contributions differ from the old rules' by "
        f"{found.contributions_change:+.1%} of opening liabilities."
    )
