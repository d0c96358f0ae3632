"""The three extensions that solve for PfADs: the grid, the peer review, and other economies."""

import numpy as np
import pandas as pd

from goingconcern.exhibits.labels import Tables, named, points, share
from goingconcern.findings.regimes import distinct_names
from goingconcern.schema import AS_CONFIGURED

TOPICS = {"initial_ratio": "Starting ratio", "membership": "Membership"}
_NEUTRAL = "Neutral yield (footnote 8)"


def by_rules(prescribed: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {name: prescribed[prescribed.jurisdiction == key] for key, name in distinct_names(prescribed).items()}


def grid_table(grid: pd.DataFrame, prescribed: pd.DataFrame) -> Tables:
    required = f"Required for {share(grid.confidence.iloc[0])}"
    values, errors = {required: grid.pfad.to_numpy()}, {required: grid.standard_error.to_numpy()}
    for name, rows in by_rules(prescribed).items():
        values |= {f"{name}: PfAD": rows.pfad.to_numpy(), f"{name}: confidence": rows.confidence.to_numpy()}
        errors[f"{name}: confidence"] = rows.standard_error.to_numpy()
    cases = pd.Index(grid.equity.map(share) + ", " + grid.hedge_ratio.map("{:g}".format), name="Equities, hedge ratio")
    return pd.DataFrame(values, index=cases), pd.DataFrame(errors, index=cases).reindex(columns=list(values))


def review_cases(proposals: pd.DataFrame, review: pd.DataFrame) -> dict[str, dict[str, pd.DataFrame]]:
    """Solved PfADs by proposal and then by search, each indexed by the plan's name."""
    neutral = review[review.neutral_yield & ~review.amortization_interest].assign(proposal=_NEUTRAL)
    return {
        str(proposal): {search: named(rows[rows.search == search], search) for search in TOPICS}
        for proposal, rows in pd.concat([proposals, neutral]).groupby("proposal", sort=False)
    }


def review_table(cases: dict[str, dict[str, pd.DataFrame]]) -> Tables:
    def column(searches: dict[str, pd.DataFrame], name: str) -> pd.Series:
        parts = []
        for search, rows in searches.items():
            spread = np.ptp(rows.pfad.to_numpy()) if name == "pfad" else np.nan
            parts.append(pd.concat([rows[name], pd.Series({"range": spread})]).add_prefix(f"{TOPICS[search]}: "))
        return pd.concat(parts)

    values, errors = ({key: column(found, name) for key, found in cases.items()} for name in ("pfad", "standard_error"))
    return pd.DataFrame(values).rename_axis("Plan"), pd.DataFrame(errors)


def review_finding(table: pd.DataFrame) -> str:
    start, members = (table.loc[f"{topic}: range"] for topic in TOPICS.values())
    return (
        f"The reviewer's closed schedule of principal and interest takes the required PfAD's range over starting "
        f"ratios from {points(start.iloc[0])} to {points(start['Closed schedule'])}; with all three of his "
        f"proposals that range is {points(start['All three'])}, and the range over membership profiles goes from "
        f"{points(members.iloc[0])} to {points(members['All three'])}."
    )


def economies(pfads: pd.DataFrame, robustness: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([pfads[pfads.search == "asset_mix"].assign(economy=AS_CONFIGURED), robustness])


def robustness_table(cases: pd.DataFrame) -> Tables:
    values, errors = {}, {}
    for (economy, confidence), rows in cases.groupby(["economy", "confidence"], sort=False):
        rows, name = named(rows, "asset_mix"), f"{economy}, {share(confidence)}"
        values[name], errors[name] = rows.pfad, rows.standard_error
    return pd.DataFrame(values).T.rename_axis("Economy, confidence"), pd.DataFrame(errors).T


def robustness_finding(cases: pd.DataFrame) -> str:
    mix = min(cases.equity, key=lambda equity: abs(equity - 0.5))
    level = min(cases.confidence, key=lambda confidence: abs(confidence - 0.85))
    central = cases[(cases.equity == mix) & (cases.confidence == level)].groupby("economy", sort=False).pfad.first()
    subject = f"PfAD for {share(level)} confidence with {mix:.0%} in equities"
    if central.isna().all():
        return f"No {subject} could be solved for."
    return (
        f"The {subject}, {central[AS_CONFIGURED]:.1%} as configured, "
        f"ranges from {central.min():.1%} (“{central.idxmin()}”) "
        f"to {central.max():.1%} (“{central.idxmax()}”)."
    )
