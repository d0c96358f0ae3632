"""The tables and other statistics of Chandler (2018), from filings and their decomposition."""

import numpy as np
import pandas as pd

from goingconcern.actuarial.annuities import immediate_factors
from goingconcern.actuarial.mortality import TABLES, Mortality
from goingconcern.decomposition.mortality_effect import RETIREMENT_AGE, stationary_average_age
from goingconcern.replication.scorecard import cells

COMPONENTS = {
    "aggregate": "Aggregate excess",
    "discount": "Discount rate",
    "mortality": "Mortality",
    "indexation": "Indexation",
    "salary": "Frozen salaries",
    "residual": "Residual",
}
FORMULAS = {
    "final_average": "Final or best average",
    "flat_benefit": "Flat benefit",
    "career_average": "Career average",
    "hybrid": "Hybrid, other or unspecified",
}
STATUSES = {"non_indexed": "Non-indexed", "indexed": "Indexed (included)", "ignored": "Indexed (excluded)"}
TYPICAL_YEAR, TYPICAL_RATE = 2014, 0.055  # for the paper's remarks that state neither


def analysed(filings: pd.DataFrame, components: pd.DataFrame, group: str) -> pd.DataFrame:
    """The plans kept, each with its filing and one group's components."""
    return components[components.group == group].merge(filings, on="plan_id")


def excess(filings: pd.DataFrame, groups: tuple[str, ...]) -> pd.Series:
    """Solvency over going concern liability, less one, for the plans that report both."""
    solvency, going_concern = (sum(filings[f"{basis}_{g}_liability"] for g in groups) for basis in ("solvency", "gc"))
    return (solvency / going_concern - 1)[(going_concern > 0) & (solvency > 0)]


def component_groups(filings: pd.DataFrame, components: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The plans and components behind each of Tables 2 to 4."""
    pensioners, names = analysed(filings, components, "pensioner"), list(COMPONENTS)
    by_status = {status: pensioners[pensioners.indexation_status == status] for status in STATUSES}
    return {
        "table_2": by_status["non_indexed"][[name for name in names if name not in ("indexation", "salary")]],
        "table_3": by_status["indexed"][[name for name in names if name != "salary"]],
        "table_4": analysed(filings, components, "active")[names],
    }


def _counts(rows: pd.Series, labels: dict[str, str], split: pd.Series, columns: tuple[str, str]) -> pd.DataFrame:
    counts = [[((rows == name) & (split == side)).sum() for side in (False, True)] for name in labels]
    return pd.DataFrame(counts, index=list(labels.values()), columns=list(columns))


def _medians(plans: pd.DataFrame) -> dict[str, float]:
    return {
        "Plans": len(plans),
        "Discount rate": plans.gc_discount_rate.median(),
        "Indexation rate": plans.gc_indexation_rate.median(),
        "Annuity rate": plans.annuity_purchase_rate.median(),
        "Blended rate": plans.solvency_rate.median(),
        "Salary scale": plans.gc_salary_scale[plans.gc_salary_scale != 0].median(),
    }


def _ages(plans: pd.DataFrame, group: str) -> list[float]:
    ages, counts = plans[f"{group}_average_age"], plans[f"{group}_count"]
    return [ages.median(), np.average(ages, weights=counts) if len(plans) else np.nan]


def tables(filings: pd.DataFrame, components: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """A statistic of too few plans is missing."""
    found = {
        name: pd.DataFrame({"Mean": group.mean(), "Standard deviation": group.std()}).rename(index=COMPONENTS)
        for name, group in component_groups(filings, components).items()
    }
    plans = analysed(filings, components, "active")
    types = _counts(
        plans.benefit_formula, FORMULAS, plans.indexation_status != "non_indexed", ("Non-indexed", "Indexed")
    )
    types.loc["Total"] = types.sum()
    rates = {label: _medians(plans[plans.indexation_status == status]) for status, label in STATUSES.items()}
    names = {name: table.name for name, table in TABLES.items()}
    ages = {"Active members": _ages(plans, "active"), "Pensioners": _ages(plans, "pensioner")}
    return found | {
        "table_5": types,
        "table_b1": pd.DataFrame.from_dict(rates | {"All plans": _medians(plans)}, orient="index"),
        "table_b2": _counts(
            plans.gc_mortality_table, names, plans.gc_mortality_factor != 1, ("Unadjusted", "Adjusted")
        ),
        "table_b3": pd.DataFrame(ages, index=["Median of plans", "Weighted by members"]),
    }


def measured(filings: pd.DataFrame, components: pd.DataFrame) -> dict[str, float]:
    values = cells(tables(filings, components))
    plans = analysed(filings, components, "pensioner")
    usual = plans[(plans.gc_mortality_table == "cpm2014_private") & (plans.gc_mortality_factor == 1)]
    effect = -usual.mortality[usual.indexation_status == "non_indexed"]
    pooled = excess(plans.filter(like="_liability").sum().to_frame().T, ("active", "pensioner", "other"))
    return values | {
        "plans": len(filings),
        "median_excess": excess(plans, ("active", "pensioner")).median(),
        "pooled_ratio": 1 + pooled.mean(),
        "mortality_lowest": effect.min(),
        "mortality_mean": effect.mean(),
        "mortality_highest": effect.max(),
    }


def illustrated(designs: pd.DataFrame) -> dict[str, float]:
    """The prose about Figures 5 to 7 and about mortality, none of which depends on the filings."""
    by_age = {name: rows.set_index("age") for name, rows in designs.groupby("design")}
    union, salaried, solvency = (by_age[n].solvency / by_age[n].going_concern for n in ("union", "salaried", "indexed"))
    settlement = by_age["indexed"].settlement / by_age["indexed"].going_concern
    up94, private = (
        immediate_factors(Mortality(table, TYPICAL_YEAR).survival(0.5), np.array([TYPICAL_RATE]))[:, 0]
        for table in ("up94", "cpm2014_private")
    )
    return {
        "union/pension_30": by_age["union"].pension[55],
        "union/young_highest": union.loc[:39].max(),
        "union/young_lowest": union.loc[:39].min(),
        "union/40": union[40],
        "salaried/25": salaried[25],
        "salaried/39": salaried[39],
        "salaried/peak": salaried.max(),
        "salaried/peak_age": salaried.idxmax(),
        "indexed/settlement_lowest": settlement.min(),
        "indexed/solvency_highest": solvency.max(),
        "indexed/solvency_lowest": solvency.min(),
        **{f"indexed/settlement_{age}": settlement[age] for age in (39, 40)},
        **{f"indexed/solvency_{age}": solvency[age] for age in (39, 40)},
        "single_life/retirement": 1 - up94[RETIREMENT_AGE] / private[RETIREMENT_AGE],
        "single_life/late_seventies": 1 - up94[78] / private[78],
        "stationary_age": stationary_average_age(TYPICAL_YEAR),
    }


def on_own_data(claims: pd.DataFrame) -> pd.DataFrame:
    """With a user's filings nothing is simulated or aimed at, so those claims are a plain comparison."""
    from_filings = claims.basis.isin(["synthetic", "calibrated"]) & ~claims.exhibit.isin(
        ["figure_5", "figure_6", "figure_7"]
    )
    changed = claims.copy()
    changed.loc[from_filings, ["basis", "note", "if_missed"]] = ("own_data", "", "These are not the paper's filings.")
    return changed
