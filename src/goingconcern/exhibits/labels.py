"""Numbers and lists in words, and names for Ma's policies as his tables give them."""

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd

from goingconcern.ma_model.policy import Policy

Tables = tuple[pd.DataFrame, pd.DataFrame]  # values, and their standard errors
_STRATEGIES = {0: "All bonds", 0.25: "Conservative", 0.5: "Balanced", 0.75: "Risky", 1: "All equities"}


def share(value: float) -> str:
    return f"{100 * value:.4g}%"


def points(value: float, digits: int = 1) -> str:
    """Return the size of a change in a share, such as `1.0 points` or `1 point`."""
    size = f"{100 * abs(value):.{digits}f}"
    return f"{size} point{'' if size == '1' else 's'}"


def signed(change: float, digits: int = 0) -> str:
    """Return a change in a share as a number of points with its sign, and with none if it rounds to zero."""
    size = f"{100 * abs(change):.{digits}f}"
    return size if float(size) == 0 else f"{'−' if change < 0 else '+'}{size}"


def signed_points(change: float, digits: int = 0) -> str:
    """Return `signed` with its unit."""
    return f"{signed(change, digits)} {points(change, digits).split()[1]}"


def span(low: float, high: float) -> str:
    """Return a range in whole percents, or one figure where both ends round alike."""
    return " to ".join(dict.fromkeys((f"{low:z.0%}", f"{high:z.0%}")))


def point_span(low: float, high: float, digits: int = 0) -> str:
    """Return a range of changes in a share, or one figure where both ends round alike."""
    last = signed_points(high, digits)
    return last if signed(low, digits) == signed(high, digits) else f"{signed(low, digits)} to {last}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def listed(names: Sequence[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def a_few(names: Sequence[str]) -> str:
    """Return the first three names in quotation marks, and a word on any others."""
    return listed([f"“{name}”" for name in names[:3]]) + (", among others" if len(names) > 3 else "")


def per_100(change: float) -> str:
    """Return the size of a change in a share as dollars for each $100, to the nearest ten cents."""
    return f"${round(100 * abs(change), 1):.2f}"


def dollars_per_100(change: float) -> str:
    """Return `per_100` with its direction."""
    return by_sign(change, f"{per_100(change)} more", f"{per_100(change)} less", "about the same")


def plans_counted(result: pd.DataFrame) -> str:
    """Return how many plans lie behind a result, and whether they are synthetic."""
    return counted(result.attrs["plans"], "synthetic plan" if result.attrs["synthetic"] else "supplied plan")


def in_a_sentence(case: object) -> str:
    """Return a case's name without the capital that began it, unless it has others or begins with a proper name."""
    first, *_ = (name := str(case)).split() or [""]
    keep = first[1:] != first[1:].lower() or first.startswith(("Québec", "Ontario", "Ma"))
    return name if keep else name[:1].lower() + name[1:]


def by_sign(value: float, positive: str, negative: str, neither: str, least: float = 0.0005) -> str:
    """Return words that stay true whichever way a result falls. A change under `least` is none to speak of."""
    return positive if value >= least else negative if value <= -least else neither


def strategy(equity: float) -> str:
    return _STRATEGIES.get(equity, f"{share(equity)} equities")


def _membership(policy: Any) -> str:
    return "Growing" if policy.membership_growth > 0 else "Declining" if policy.membership_growth < 0 else "Stationary"


_NAMES: dict[str, Callable[[Any], str]] = {
    "amortization": lambda p: "1 year" if p.amortization == 1 else f"{p.amortization:g} years",
    "asset_mix": lambda p: strategy(p.equity),
    "surplus_threshold": lambda p: f"{share(p.surplus_threshold)} held, {share(p.surplus_limit)} spent",
    "pfad": lambda p: share(p.pfad),
    "ontario_limits": lambda p: "Solvency-based" if p.solvency_floor else share(p.surplus_limit),
    "spendable_limit": lambda p: share(p.surplus_limit),
    "membership": _membership,
    "initial_ratio": lambda p: f"{p.initial_ratio:.2f}",
}


def named(policies: pd.DataFrame, experiment: str) -> pd.DataFrame:
    """Return one experiment's policies, indexed by name. Where names would repeat, the settings serve instead."""
    names = pd.Index([_NAMES[experiment](policy) for policy in policies.itertuples()])
    return policies.set_axis(names if names.is_unique else list(policies.label.str.replace(",", ", ")))


_SETTINGS = {"equity": "Equities", "pfad": "PfAD", "amortization": "Years of amortization"}
_NOT_SHARES = ("amortization", "hedge_ratio", "initial_ratio")


def setting(name: str) -> str:
    return _SETTINGS.get(name, name.replace("_", " ").capitalize())


def varied_settings(policies: pd.DataFrame) -> pd.DataFrame:
    """Return the columns of the settings that vary among these policies. The first has the most values."""
    varied = {change.partition("=")[0] for label in policies.label for change in label.split(",")}
    values = policies[[name for name in Policy.model_fields if name in varied & set(policies)]]
    counts = values.nunique().sort_values(ascending=False, kind="stable")
    return values[counts.index[counts > 1]]


def setting_format(name: str) -> str:
    return "{:g}" if name in _NOT_SHARES else "{:.1%}"


def differences(policies: pd.DataFrame) -> pd.DataFrame:
    """Return `varied_settings` as text, under their names."""

    def text(name: str, value: Any) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value:g}" if name in _NOT_SHARES else share(value)

    varied = varied_settings(policies)
    columns = {setting(name): [text(name, value) for value in varied[name]] for name in varied}
    return pd.DataFrame(columns or {"Policy": policies.label.str.replace(",", ", ")}, index=policies.index)


def statistics(band: dict[str, float]) -> dict[str, str]:
    names = {"median": "Median", "mean": "Mean", "sd": "Standard deviation"}
    return names | {"p_under": f"Pr(ratio < {band['lower']:g})", "p_over": f"Pr(ratio > {band['upper']:g})"}
