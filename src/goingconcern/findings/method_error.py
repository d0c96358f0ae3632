"""Appendix A of Chandler (2018) against the true decomposition of the synthetic plans."""

import pandas as pd

from goingconcern.replication.chandler2018 import COMPONENTS, FORMULAS

PARTS = {
    "residual": "Residual",
    "early_retirement": "Early retirement and grow-in",
    "estimation_error": "Estimation error",
}


def gaps(plans: pd.DataFrame) -> pd.DataFrame:
    """Each estimate less the truth, and then the residual and its two parts."""
    steps = ("mortality", "indexation", "salary", "discount")
    found = pd.DataFrame({COMPONENTS[step]: plans[step] - plans[f"{step}_true"] for step in steps})
    return found.join(plans[list(PARTS)].rename(columns=PARTS))


def table(plans: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Values, and standard errors."""
    found, active = gaps(plans), plans.group == "active"
    groups = {"Pensioners": ~active, "Active, all plans": active}
    groups |= {f"Active, {label.lower()}": active & (plans.benefit_formula == name) for name, label in FORMULAS.items()}
    values: dict[str, pd.Series] = {}
    errors = {}
    for label, rows in groups.items():
        values |= {f"{label}: mean": found[rows].mean(), f"{label}: deviation": found[rows].std()}
        errors[f"{label}: mean"] = found[rows].sem()
    return pd.DataFrame(values).T.rename_axis("Members"), pd.DataFrame(errors).T.reindex(list(values))


def finding(plans: pd.DataFrame, cases: pd.DataFrame) -> str:
    active = plans[plans.group == "active"]
    if len(active) < 2 or not cases.plans.any():
        return "The selection rules keep too few synthetic plans to measure the method's error."
    return (
        f"For active members of synthetic plans, Appendix A's mean residual of {active.residual.mean():+.1%} is the "
        f"net of {active.early_retirement.mean():+.1%} from early retirement and grow-in and "
        f"{active.estimation_error.mean():+.1%} of estimation error; that error runs from "
        f"{cases.estimation_error.min():+.1%} to {cases.estimation_error.max():+.1%} with the merit scale and the "
        "settlement split that are assumed."
    )
