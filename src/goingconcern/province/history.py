"""A province's plans replayed on the years that happened, and as they stood when the rules changed."""

import numpy as np
import pandas as pd

from goingconcern.arrays import Array, Numbers
from goingconcern.forecast.kernel import Results
from goingconcern.forecast.plans import Plans, World
from goingconcern.forecast.run import forecast
from goingconcern.forecast.sponsor import Sponsor
from goingconcern.funding.explain import as_settled
from goingconcern.funding.provision import provision
from goingconcern.funding.rules import Change, Rules, Source

BANDS = {"below_70": 0.70, "from_70_to_85": 0.85, "from_85_to_100": 1.0, "above_100": np.inf}
_ONCE = ["improvement_liability", "improvement_solvency_liability", "annuity_premium", "annuity_liability"]
_PAST = ["prior_solvency_ratio_1", "prior_solvency_ratio_2", "deferred_gains", "valuation_date"]


def reformed(before: Rules, after: Rules, reform: int) -> Rules:
    change = Change(year=reform + 1, to=after, source=Source(cite="the study's config", kind="assumption"))
    return before.model_copy(update={"change": change})


def replay(rules: Rules, frame: pd.DataFrame, world: World, first_year: int) -> pd.DataFrame:
    """A row for each year's end: medians over plans, the solvency ratio's distribution, and totals."""
    plans, times = Plans.under(rules, frame), first_year + np.arange(world.years + 1)
    new = rules.change

    def summarise(index: int, results: Results) -> Array:
        (prospect,) = plans.prospects(index, world)
        old_pfad, new_pfad = (provision(r.pfad, prospect.position) for r in (rules, new.to if new else rules))
        pfad = np.where(times[:, None] >= (new.year - 1 if new else first_year), new_pfad, old_pfad)
        return np.hstack([*results[:3], np.vstack([[0.0], results.contributions]), pfad]).T

    found = np.stack(forecast(rules, plans, world, summarise, first_year, threads=1), axis=1)
    assets, going_concern, solvency, paid, pfad = found
    band = np.searchsorted(list(BANDS.values()), np.round(assets / solvency, 12), side="right")
    return pd.DataFrame(
        {
            "year": times,
            "solvency_median": np.median(assets / solvency, axis=0),
            "going_concern_median": np.median(assets / going_concern, axis=0),
            "pfad_median": np.median(pfad, axis=0),
            **{name: (band == index).mean(axis=0) for index, name in enumerate(BANDS)},
            "solvency_weighted": assets.sum(axis=0) / solvency.sum(axis=0),
            "contributions": paid.sum(axis=0) / going_concern[:, 0].sum(),
            "going_concern_net_median": np.median(assets / (going_concern * (1 + pfad)), axis=0),
        }
    )


def advanced(rules: Rules, frame: pd.DataFrame, so_far: World, whole: World, first_year: int) -> pd.DataFrame:
    """The plans as a valuations file at the end of `so_far`, which is the start of `whole`, with their schedules."""
    frame = as_settled(rules, frame)
    plans, now = Plans.under(rules, frame), so_far.years

    sponsor = Sponsor(rules, plans.valuation, first_year, now)

    def row(index: int) -> dict[str, float]:
        results, *schedules = sponsor.fund_history(index, *plans.prospects(index, so_far))
        (prospect,) = plans.prospects(index, whole)
        outlook, position = prospect.outlook, prospect.position

        def at(values: Numbers) -> float:
            return float(np.broadcast_to(values, outlook.discount_rate.shape)[now, 0])

        found = {
            "assets": max(results.assets[now, 0], 0),
            "reserve_account": results.reserve_account[0],
            "going_concern_liability": at(outlook.going_concern_liability),
            "solvency_liability": at(outlook.solvency_liability),
            "normal_cost": outlook.normal_cost[now, 0],
            "discount_rate": at(outlook.discount_rate),
            "solvency_discount_rate": at(outlook.solvency_rate),
            "solvency_duration": plans.solvency_duration(index, at(outlook.solvency_rate)),
            "long_bond_yield": at(position.long_bond_yield),
            "non_fixed_income_share": at(position.non_fixed_income_share),
            "liability_duration": at(position.liability_duration),
            "asset_duration": at(position.duration_ratio * position.liability_duration),
            "size": outlook.outgo[now, 0] / outlook.outgo[0, 0] if outlook.outgo[0, 0] else 1.0,
        }
        for basis, schedule in zip(("going_concern", "solvency"), schedules, strict=True):
            # As one level schedule with the same first payment and the same total.
            payment = schedule[0] if schedule[0] > 0 else schedule.max()
            found[f"existing_{basis}_payment"] = payment
            found[f"existing_{basis}_years"] = min(schedule.sum() / payment, len(schedule)) if payment > 0 else 0.0
        return found

    later = pd.DataFrame(map(row, range(len(plans))), index=frame.index)
    growth = {
        **dict.fromkeys(("benefit_payments", "expenses"), later.pop("size")),
        **dict.fromkeys(
            ("windup_liability", "solvency_normal_cost"), later.solvency_liability / frame.solvency_liability
        ),
        **dict.fromkeys(
            ("indexation_liability", "indexation_normal_cost"),
            later.going_concern_liability / frame.going_concern_liability,
        ),
    }
    grown = {name: frame[name] * factor for name, factor in growth.items() if name in frame}
    kept = frame.drop(columns=_ONCE + _PAST, errors="ignore")
    return kept.assign(**grown, **later, equity_drift=0.0, transition_year=1.0)
