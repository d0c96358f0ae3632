"""Figures of counted numbers as published and as reproduced: all of them, and those of the population's fit."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from goingconcern.exhibits import style
from goingconcern.exhibits.catalogue import catalogue

_FARTHEST = 4
_FRACTIONS_BELOW = 2
_YEARS = (3, 5, 10, 20, 50)


def draw(scores: pd.DataFrame) -> Figure:
    shown = scores[scores.counted & scores.verdict.isin(["match", "miss"])]
    # A bound has ours at an edge of its band, and so no distance in bands.
    shown = shown[(shown.lower < shown.reproduced) & (shown.reproduced < shown.upper)]
    gaps = ((shown.reproduced - shown.published) / (shown.upper - shown.reproduced)).clip(-_FARTHEST, _FARTHEST)
    figure, (values, bands) = style.new_figure(2, height=3.7)
    studies = list(shown.study.unique())
    for number, study in enumerate(studies):
        rows, look = shown[shown.study == study], style.series(number) | {"ls": "", "mfc": "none", "mew": 0.9}
        name = catalogue()[study].name + (", synthetic plans" if (rows.basis == "synthetic").any() else "")
        values.plot(rows.published.abs(), rows.reproduced.abs(), label=name, **look)
        bands.plot(gaps[rows.index], number + 0.6 * (np.arange(len(rows)) * 0.618034 % 1 - 0.5), **look)
    values.set(xlabel="Published", ylabel="Reproduced", title="Size of each number")
    values.set(xscale="log", yscale="log", xlim=(4e-4, 5e4), ylim=(4e-4, 5e4))
    values.plot([4e-4, 5e4], [4e-4, 5e4], color=style.GREY, lw=0.6, zorder=0)
    for axis in (values.xaxis, values.yaxis):
        axis.set_ticks([0.01, 1, 100, 10_000], ["0.01", "1", "100", "10,000"])
    bands.axvspan(-1, 1, color=style.GREY, alpha=0.15, lw=0, label="Within its band")
    bands.set_yticks(range(len(studies)), [catalogue()[study].name.replace(" (", "\n(") for study in studies])
    bands.set(xlim=(-_FARTHEST - 0.3, _FARTHEST + 0.3), ylim=(max(len(studies), 1) - 0.5, -0.5), title="Distance")
    bands.set_xlabel(f"Ours less theirs, in bands (cut at {_FARTHEST})")
    bands.grid(False, axis="y")
    style.legend(figure, 3)
    return figure


def draw_fit(claims: pd.DataFrame) -> Figure:
    """Return each synthetic claim twice, joined by a line: as fitted, and as left out of the fit."""
    figure, panels = style.new_figure(2, height=3.9)
    is_fraction = claims.published.abs() < _FRACTIONS_BELOW
    titles = {"Durations and ages, in years": claims[~is_fraction], "Shares, ratios and gaps": claims[is_fraction]}
    for axes, (title, rows) in zip(panels, titles.items(), strict=True):
        axes.vlines(rows.published, rows.fitted, rows.reproduced, color=style.GREY, lw=0.6)
        axes.plot(rows.published, rows.fitted, ".", color="black", ms=3, label="Fitted", zorder=3)
        for verdict, marker, colour in (("match", "o", style.BLUE), ("miss", "x", style.ORANGE)):
            found = rows[rows.verdict == verdict]
            look = {"color": colour, "mfc": "none", "ms": 5, "label": f"Left out: {verdict}"}
            axes.plot(found.published, found.reproduced, marker, **look)
        ends = [rows.published.min(), rows.published.max()]
        axes.plot(ends, ends, color=style.GREY, lw=0.6, zorder=0)
        axes.set(xlabel="Published", ylabel="Reproduced", title=title)
    if not is_fraction.all():
        panels[0].set(xscale="log", yscale="log")
        for axis in (panels[0].xaxis, panels[0].yaxis):
            axis.set_ticks(_YEARS, map(str, _YEARS))
            axis.set_ticks([], minor=True)
    style.legend(figure, 3)
    return figure
