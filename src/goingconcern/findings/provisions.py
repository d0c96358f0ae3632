"""The three extensions that solve for PfADs: the grid, the peer review, and other economies."""

import numpy as np
import pandas as pd

from goingconcern.exhibits.labels import Tables, by_sign, in_a_sentence, listed, named, points, share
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
    """Return solved PfADs by proposal and then by search, each indexed by the plan's name."""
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
    effect = by_sign(start["Closed schedule"] - start.iloc[0], "more", "less", "no less", least=0.002)
    return (
        f"Amortizing on a closed schedule, as Ma's peer reviewer proposed, makes the PfAD depend {effect} on the "
        f"starting funded ratio. Across the starting ratios tried, the PfADs that are needed differ by "
        f"{points(start['Closed schedule'])} with it, {points(start.iloc[0])} without it, and "
        f"{points(start['All three'])} with all three of his proposals. Across memberships they differ by "
        f"{points(members['All three'])} with all three, and {points(members.iloc[0])} with none."
    )


def grid_finding(prescribed: pd.DataFrame) -> str:
    spans = [
        f"{rows.confidence.min():.0%} to {rows.confidence.max():.0%} under “{name}”"
        for name, rows in by_rules(prescribed).items()
    ]
    return (
        f"The PfADs that the rules prescribe give Ma's plan a {prescribed.confidence.min():.0%} to "
        f"{prescribed.confidence.max():.0%} chance of ending fully funded. Depending on how the fund is invested, "
        f"it is {listed(spans)}."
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
    much = "heavily" if central.max() - central.min() > 0.25 * central[AS_CONFIGURED] else "little"
    return (
        f"The PfAD that a plan needs depends {much} on the economy that is assumed. The {subject} is "
        f"{central[AS_CONFIGURED]:.1%} here. It runs from {central.min():.1%} ({in_a_sentence(central.idxmin())}) to "
        f"{central.max():.1%} ({in_a_sentence(central.idxmax())})."
    )
