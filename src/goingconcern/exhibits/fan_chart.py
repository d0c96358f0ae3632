"""The chart of a projection: a row of panels for each plan."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from goingconcern.errors import InputError, notify
from goingconcern.exhibits import charts, style
from goingconcern.files import atomic

MAX_PLANS = 6
_FORMATS = ("png", "pdf", "svg")
_PANELS = {"going_concern": "Going concern ratio", "solvency": "Solvency ratio"}
_LEVELS = ("p05", "median", "p95")
_NEEDED = ["plan_id", "jurisdiction", "year", "contribution_mean"]
_NEEDED += [f"{basis}_{level}" for basis in _PANELS for level in _LEVELS]


def check_target(path: Path) -> None:
    if path.suffix[1:].lower() not in _FORMATS:
        raise InputError(f"{path}: end the chart's name with .png, .pdf or .svg")
    if path.exists() or path.is_symlink():
        raise InputError(f"{path}: already exists, and a chart never overwrites; remove it or choose another name")


def save_new(figure: Figure, path: Path) -> None:
    check_target(path)
    try:
        with atomic(path) as temporary:
            figure.savefig(temporary, format=path.suffix[1:].lower(), dpi=200)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}); choose another place") from None


def _from_opening(rows: pd.DataFrame) -> pd.DataFrame:
    """With the opening ratios as the year before the first, if the table has them and begins where they lead."""
    first = rows.iloc[0]
    if "opening_year" not in rows or first.year != first.opening_year + 1:
        return rows
    opening = {f"{basis}_{level}": first[f"opening_{basis}_ratio"] for basis in _PANELS for level in _LEVELS}
    return pd.concat([pd.DataFrame([opening | {"year": first.opening_year}]), rows])


def _without_folders(names: list[str]) -> list[str]:
    """Of those that are rule files, unless only their folders tell them apart."""
    short = [Path(name).name if name.lower().endswith((".yaml", ".yml")) else name for name in names]
    return [brief if short.count(brief) == 1 else name for name, brief in zip(names, short, strict=True)]


def draw(projection: pd.DataFrame) -> Figure:
    if missing := [name for name in _NEEDED if name not in projection]:
        raise InputError(f"the table has no column {missing[0]!r}; give the one that `project` returns")
    if projection.empty:
        raise InputError("the table has no rows; give at least one plan's")
    plans, names = projection.plan_id.unique(), list(projection.jurisdiction.unique())
    if len(plans) > MAX_PLANS:
        notify(f"the chart shows the first {MAX_PLANS} of the {len(plans):,} plans")
    plans = plans[:MAX_PLANS]
    figure, grid = style.new_figure(3, height=1.1 + 2.1 * len(plans), rows=len(plans), squeeze=False)
    legend = style.entries(_without_folders(list(map(str, names))))
    for plan, label, (*ratios, paid) in zip(plans, style.entries(plans, 26), grid, strict=True):
        for name, rows in projection[projection.plan_id == plan].groupby("jurisdiction", sort=False):
            rows = _from_opening(rows)
            look = style.series(names.index(name)) | {"markevery": (names.index(name) % len(rows), 5), "lw": 1.2}
            for axes, basis in zip(ratios, _PANELS, strict=True):
                low, high = rows[f"{basis}_p05"], rows[f"{basis}_p95"]
                axes.fill_between(rows.year, low, high, color=look["color"], alpha=0.3 / len(names), lw=0)
                axes.plot(rows.year, low, rows.year, high, color=look["color"], lw=0.6, ls=":")
                axes.plot(rows.year, rows[f"{basis}_median"], **look)
            paid.plot(rows.year, rows.contribution_mean, label=legend[names.index(name)], **look)
        for axes in ratios:
            axes.axhline(1, color=style.GREY, lw=0.8)
            style.percent(axes.yaxis)
        paid.axhline(0, color=style.GREY, lw=0.8)
        paid.yaxis.set_major_formatter(style.dollars)
        ratios[0].set_ylabel(label)
        for axes in (*ratios, paid):
            charts.year_axis(axes, 4)
            axes.set_xlim(ratios[0].get_xlim())
            axes.set_xlabel("Year" if plan == plans[-1] else "")
    for axes, title in zip(grid[0], [*_PANELS.values(), "Mean contribution"], strict=True):
        axes.set_title(title)
    figure.supxlabel("Ratios: the median, and the 5th to 95th percentile", size=8, color=style.GREY)
    style.legend(figure, 3)
    return figure
