"""A sweep of funding rules: its tables, its figure, and whether any rule betters the one that it varies."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from goingconcern.exhibits import style
from goingconcern.exhibits.labels import Tables, a_few, dollars_per_100, in_a_sentence, listed, share

MEASURES = {"uncovered": "Benefits uncovered, worst 5%", "net_cost": "Net cost", "volatility": "Volatility"}
_PARTS = {"contributions": "Contributions", "trapped_surplus": "Trapped surplus"}
_FAULTS = {"uncovered": "no safer", "net_cost": "dearer", "volatility": "less steady"}
_KEYS = {
    "solvency.target": lambda value: f"a solvency target of {share(value)}",
    "solvency.years": lambda value: f"solvency deficits paid over {value:g} years",
    "going_concern.years": lambda value: f"going concern deficits paid over {value:g} years",
    "pfad.scale": lambda value: {0.5: "half the PfAD", 1: "the same PfAD", 2: "twice the PfAD"}.get(
        value, f"{value:g} times the PfAD"
    ),
    "surplus.yearly_limit": lambda value: f"at most {share(value)} of surplus spent in a year",
}
_SECTIONS = {
    "settlement": "what it counts as owed on wind-up",
    "pfad": "its PfAD",
    "going_concern": "its going concern payments",
    "solvency": "its solvency payments",
    "surplus": "its use of surplus",
    "valuations": "how often it values",
    "smoothing": "its smoothing",
    "transition": "its phase-in or lack of one",
}


def _points(change: float) -> str:
    return f"{100 * abs(change):.1f}"


class Sweep:
    """One sweep's rows of rule_sweeps.parquet and rule_sweep_cases.parquet."""

    def __init__(self, name: str, points: pd.DataFrame, cases: pd.DataFrame) -> None:
        self.keys: Sequence[str] = points.attrs["keys"][name]
        self.points, rows = points[points.sweep == name].reset_index(drop=True), cases[cases.sweep == name]
        self.base = rows[rows.kind == "base"].iloc[0]
        self.real, self.sections = rows[rows.kind == "jurisdiction"], rows[rows.kind == "section"]
        self.tried = rows[~rows.kind.isin(["base", "jurisdiction", "section"])]  # the chosen point, in each case

    def table(self) -> tuple[pd.DataFrame, list[str]]:
        """Return a row for the base, each real jurisdiction and each point; and the rows to lead with."""
        names = [f"Point {row + 1}{' (chosen)' if chosen else ''}" for row, chosen in enumerate(self.points.chosen)]
        named = pd.concat([self.base.to_frame().T.infer_objects(), self.real]).set_index("case")
        rows = pd.concat([named, self.points.set_axis(names)])
        found = rows[[*self.keys, *MEASURES, *_PARTS]].rename(columns=MEASURES | _PARTS)
        found["Better on all three"] = rows.betters_base.map({True: "yes", False: "no"})
        return found.rename_axis("Rules"), [self.base.case, *(name for name in names if "chosen" in name)]

    @property
    def formats(self) -> dict[str, str]:
        return dict.fromkeys(self.keys, "{:.6g}") | {MEASURES["volatility"]: "{:.2%}", "": "{:.1%}"}

    def cases_table(self) -> Tables:
        """Return the chosen point's changes from the base in each case, and their standard errors."""
        rows = (
            self.tried.set_index("case")
            if len(self.tried)
            else self.base.to_frame("No rule was chosen").T.infer_objects()
        )
        titles = {f"{name}_change": f"Change in {title.lower()}" for name, title in (MEASURES | _PARTS).items()}
        values = rows[list(titles)].rename(columns=titles).rename_axis("Case")
        values["Better on all three"] = rows.betters_base.map({True: "yes", False: "no"})
        errors = rows.reindex(columns=[f"{name}_error" for name in titles]).set_axis(list(titles.values()), axis=1)
        return values, errors.reindex(columns=values.columns)

    def figure(self) -> Figure:
        drawn, panels = style.new_figure(2, height=4.5, sharey=True)
        better = self.points.betters_base
        real: list[Any] = [self.base, *(row for _, row in self.real.iterrows())]
        for axes, measure in zip(panels, ("net_cost", "volatility"), strict=True):
            for rows, colour, label in (
                (~better, "#bbbbbb", "A point of the grid"),
                (better, style.RED, "Better on all three"),
            ):
                axes.plot(self.points[measure][rows], self.points.uncovered[rows], "o", ms=3, color=colour, label=label)
            if (chosen := self.points[self.points.chosen]).size:
                axes.plot(chosen[measure], chosen.uncovered, "*", ms=11, color=style.RED, label="The chosen rule")
            for number, row in enumerate(real):
                look = style.series(number) | {"ms": 8, "ls": "", "mfc": "none", "mew": 1.5}
                axes.plot(row[measure], row.uncovered, label=style.entry(row.case), **look)
            axes.axhline(self.base.uncovered, color=style.BLUE, lw=0.6, ls=":")
            axes.axvline(self.base[measure], color=style.BLUE, lw=0.6, ls=":")
            style.percent(axes.xaxis, axes.yaxis)
        panels[0].set(title="Security against cost", ylabel="Benefits uncovered\n(worst 5% of scenarios)")
        panels[0].set_xlabel("Net cost\n(share of opening liabilities)")
        panels[1].set(
            title="Security against steadiness", xlabel="Volatility of contributions\n(share of opening liabilities)"
        )
        style.legend(drawn, 3)
        return drawn

    def _rule_in_words(self, point: pd.Series) -> str:
        def words(key: str) -> str:
            return (
                _KEYS[key](point[key]) if key in _KEYS and not isinstance(point[key], str) else f"{key} = {point[key]}"
            )

        return listed([words(key) for key in self.keys])

    def _where_it_fails(self) -> str:
        others = self.tried[self.tried.kind != "chosen"]
        failed = others[~others.betters_base.astype(bool)]
        gains = -others.uncovered_change
        text = (
            f"It is still better on all three in {len(others) - len(failed)} of {len(others)} other cases, "
            "which include another seed, other economies and the rule file's variants. "
            f"There its gain is {100 * gains.min():.1f} to {100 * gains.max():.1f} points."
        )
        for measure, fault in _FAULTS.items():
            change = failed[f"{measure}_change"]
            if cases := [
                in_a_sentence(case) for case in failed.case[change >= 0 if measure == "uncovered" else change > 0]
            ]:
                text += f" It is {fault} in the case of {a_few(cases)}."
        return text

    def finding(self, plans: str) -> str:
        count, better = len(self.points), self.points[self.points.betters_base]
        if better.empty:
            return (
                f"None of the {count} rules tried is safer than “{self.base.case}” while no dearer and no less steady. "
                f"({plans}.)"
            )
        best = self.points[self.points.chosen].iloc[0]
        size = "a little safer" if -best.uncovered_change < 0.1 * self.base.uncovered else "safer"
        text = (
            f"Of {count} rules tried, {len(better)} {'is' if len(better) == 1 else 'are'} {size} than "
            f"“{self.base.case}”, "
            f"and no dearer and no less steady. The safest has {self._rule_in_words(best)}. It leaves "
            f"{_points(best.uncovered_change)} points less of benefits uncovered in bad markets. "
            f"{self._where_it_fails()}"
        )
        if best.net_cost_change + best.trapped_surplus_change > 0:
            text += (
                " It is dearer if surplus that stays in the fund is worth nothing to the sponsor, who pays "
                f"{dollars_per_100(best.contributions_change)} for each $100 of opening liabilities."
            )
        return f"{text} ({plans}.)"

    def on_cost(self) -> str:
        """Return what the measure of cost rewards, and how many points still pass if trapped surplus is a cost."""
        points = self.points
        passing = (points.betters_base & (points.net_cost_change + points.trapped_surplus_change <= 0)).sum()
        return (
            "Net cost is contributions plus the fall in the fund, in present value at bond yields. "
            "Money in the fund is expected to earn more than those, so rules that fund more come out cheaper, "
            "and steadiness is the harder test. "
            f"If trapped surplus is counted as a cost too, {passing or 'none'} of those rules would pass."
        )

    def on_real_rules(self) -> str:
        """Return which real jurisdictions better the base, and why the one nearest in cost is safer."""
        sentences = []
        if len(better := self.real[self.real.betters_base.astype(bool)]):
            sentences.append(
                f"Of the real rules, {listed([f'“{name}”' for name in better.case])} would be better on all three, on "
                "these scenarios."
            )
        if len(self.sections):
            name = self.sections.case.iloc[0]
            whole = self.real[self.real.case == name].iloc[0]
            helping = self.sections[self.sections.uncovered_change < -0.005].sort_values("uncovered_change")
            parts = [
                f"{_points(row.uncovered_change)} from {_SECTIONS[str(row.section)]}" for row in helping.itertuples()
            ]
            steadier = "less steady" if whole.volatility_change > 0 else "steadier"
            sentences.append(
                f"“{name}” leaves {_points(whole.uncovered_change)} points less uncovered at the nearest net cost, "
                f"with contributions that are {steadier}."
            )
            if parts:
                sentences.append(f"Taking its sections one at a time, which overlap, that is {listed(parts)}.")
        if sentences:
            sentences.append(
                "These compare funding alone. Each jurisdiction has its own benefits on wind-up, such as grow-in, and "
                "its own guarantee or none, so less uncovered need not mean that members get more."
            )
        return " ".join(sentences)
