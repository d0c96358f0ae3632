"""What members lose if their sponsor fails: the tables, the figure and the findings."""

import pandas as pd
from matplotlib.figure import Figure

from goingconcern.exhibits import style
from goingconcern.exhibits.labels import a_few, by_sign, in_a_sentence, listed, span

RULES = {"old": "old rules", "new_with_old_limit": "new rules, old limit", "new": "new rules and limit"}
SHARES = {"member_loses": "Member loses", "fund_pays": "Fund pays"}
_IN_THE_TABLE = [500, 1000, 1500, 2000, 3000, 4000, 5000, 6000, 8000]
_NEARLY_EVERY_PENSION = 10_000  # dollars a month


def _by_pension(losses: pd.DataFrame) -> pd.DataFrame:
    return losses.pivot(index="monthly_pension", columns="rules", values=list(SHARES))


def table(losses: pd.DataFrame) -> pd.DataFrame:
    shares = _by_pension(losses).loc[_IN_THE_TABLE]
    columns = {
        f"{title}: {words}": shares[share, rules] for share, title in SHARES.items() for rules, words in RULES.items()
    }
    return pd.DataFrame(columns).rename(index="${:,}".format).rename_axis("Monthly pension")


def figure(losses: pd.DataFrame) -> Figure:
    shares = _by_pension(losses)
    drawn, panels = style.new_figure(2, height=3.5, sharey=True)
    for axes, (share, title) in zip(panels, SHARES.items(), strict=True):
        for number, (rules, words) in enumerate(RULES.items()):
            look = style.series(number) | {"markevery": (number, 4), "ls": "--" if number == 1 else "-"}
            axes.plot(shares.index, shares[share, rules], label=words.capitalize(), **look)
        axes.set(title=title, xlabel="Monthly pension", xlim=(0, None))
        axes.xaxis.set_major_formatter(style.dollars)
        style.percent(axes.yaxis)
    panels[0].set(ylabel="Share of the pension,\nin the worst 5% of scenarios", ylim=(0, None))
    style.legend(drawn, 3)
    return drawn


def _about(dollars: float) -> str:
    return f"${500 * round(dollars / 500):,}"


def _limits(losses: pd.DataFrame) -> pd.Series:
    return losses.groupby("rules").monthly_limit.first()


def gainers(losses: pd.DataFrame, crossings: pd.DataFrame) -> str:
    """Return a sentence on the pensions that lose less under the new rules; none if no modest one does."""
    if crossings.who_gains.iloc[0] != "modest pensions":
        return ""
    pensions = crossings.monthly_pension.dropna()
    if pensions.iloc[0] > _NEARLY_EVERY_PENSION:
        return (
            f"Nearly every member with over {_about(_limits(losses).old)} a month would lose less if the sponsor "
            "failed."
        )
    usual = pensions[pensions <= _NEARLY_EVERY_PENSION]
    return (
        f"If the sponsor failed in a bad market, a member with about {_about(_limits(losses).old)} to "
        f"{_about(pensions.iloc[0])} "
        "a month would lose less than before, because the guarantee fund takes the risk. That break-even pension is "
        f"{_about(usual.min())} to {_about(usual.max())} in {len(usual)} of the {len(crossings)} cases tried."
    )


def finding(losses: pd.DataFrame, crossings: pd.DataFrame, plans: str) -> str:
    limits, lost = _limits(losses), _by_pension(losses).member_loses
    if not limits.any():
        return (
            "Neither set of rules has a guarantee, so every member loses the unfunded share of the pension: "
            f"{lost.old.iloc[0]:.0%} under the old rules and {lost.new.iloc[0]:.0%} under the new, in the worst 5% of "
            f"scenarios. ({plans}.)"
        )
    modest, large, smallest = lost.loc[2000], lost.iloc[-1], lost.iloc[0]
    sentences = [
        f"If the sponsor fails in a bad market, a member with $2,000 a month loses {modest.new:.0%} of it under the "
        f"new rules, against {modest.old:.0%} under the old.",
        f"With the new funding rules and the old limit it would be {modest.new_with_old_limit:.0%}.",
        f"At ${lost.index[-1]:,} a month it is {large.new:.0%} against {large.old:.0%}.",
        f"The smallest pensions lose {span(*sorted((smallest.old, smallest.new)))} either way, since future indexation "
        "is not guaranteed.",
    ]
    beyond = (crossings.monthly_pension > _NEARLY_EVERY_PENSION) | (crossings.who_gains == "large pensions")
    for cases, words in (
        (beyond, "Even large pensions lose less"),
        (crossings.who_gains == "nobody", "Nobody loses less"),
    ):
        if 0 < cases.sum() < len(cases):
            sentences.append(f"{words} in the case of {a_few(list(map(in_a_sentence, crossings.case[cases])))}.")
    return " ".join([*sentences, f"({plans}.)"])


def expected_loss_table(expected: pd.DataFrame) -> pd.DataFrame:
    links = [f"{times:g} times as likely" if times != 1 else "no likelier" for times in expected.default_multiple]
    names = [f"{rating}, {link} after a fall" for rating, link in zip(expected.rating, links, strict=True)]
    columns = {"default_rate": "Yearly rate of failure", "before": "Old rules", "after": "New rules"}
    found = expected[list(columns)].rename(columns=columns).assign(Change=expected.after - expected.before)
    return found.set_axis(pd.Index(names, name="Sponsor"))


def expected_loss_finding(expected: pd.DataFrame, plans: str) -> str:
    multiple = expected.default_multiple.iloc[0]
    configured = expected[expected.default_multiple == multiple]
    amounts = [f"${100 * row.after:.2f} if they are rated {row.rating}" for row in configured.itertuples()]
    rises = (expected.after / expected.before.where(expected.before > 0) - 1).dropna()
    rise = 0.0 if rises.empty else rises.iloc[: len(configured)].mean()
    effect = by_sign(rise, f"about {rise:.0%} more than", f"about {-rise:.0%} less than", "the same as", least=0.005)
    spread = (
        ""
        if effect == "the same as"
        else f" That is {rises.min():+.0%} to {rises.max():+.0%} over the kinds of sponsor tried."
    )
    return (
        f"The loss to be expected from sponsors' failures, before any guarantee, is {effect} it was under the old "
        f"rules.{spread} Over {expected.attrs['years']} years, for each $100 of opening liabilities, it is "
        f"{listed(amounts)}. The rates of failure are assumptions, as is that they are {multiple:g} times as high "
        f"after equities fall. ({plans}.)"
    )
