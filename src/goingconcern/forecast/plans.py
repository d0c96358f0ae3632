"""Plans from a valuations file, on any scenarios: the stand-ins for what a file leaves out, and each plan's outlook."""

from collections.abc import Iterator
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from goingconcern.actuarial.sensitivity import HIGHEST_RATE, check_range, duration_at
from goingconcern.arrays import Array, Numbers, slices
from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import Scenarios
from goingconcern.errors import InputError, notify, some
from goingconcern.forecast import kernel
from goingconcern.forecast.roll import MOST_PAID, Basis, Markets, Outlook, Plan, Trends
from goingconcern.forecast.sponsor import Prospect
from goingconcern.funding.explain import as_settled
from goingconcern.funding.provision import Position
from goingconcern.funding.rules import Rules
from goingconcern.funding.valuation import Valuation, given
from goingconcern.projection.plan_model import rate_components

_BLOCK = 1024  # paths whose outlook stays in the processor's cache
MAX_BOND_DURATION = 50


class World:
    """Scenarios in the form that a forecast takes them."""

    def __init__(self, economy: Economy, scenarios: Scenarios, trends: Trends | None = None) -> None:
        self.economy, self.scenarios = economy, scenarios
        self.years, self.paths = scenarios.equity_shocks.shape
        level = np.zeros(self.years + 1), np.ones(self.years)
        self.trends = trends or Trends(level[0], level[0], level[1], level[1])
        self.blocks = [self._markets(scenarios.select(block)) for block in slices(self.paths, _BLOCK)]

    def _markets(self, block: Scenarios) -> Markets:
        annual, opening = np.expm1(block.yields), block.yields[:-1]
        if not block.as_given:
            equities = opening + self.economy.equity_premium + block.equity_shocks
            return Markets(annual - annual[0], equities, opening.copy(), False, True)
        bonds = 1 + (annual[:-1] if block.bond_returns is None else block.bond_returns)
        moves, equities, bonds = map(
            np.ascontiguousarray, (annual - annual[0], block.equity_growth(self.economy), bonds)
        )
        return Markets(moves, equities, bonds, True, block.bond_returns is None)

    @cached_property
    def discounts(self) -> tuple[Array, Array]:
        return discounts(self.scenarios)


def discounts(scenarios: Scenarios) -> tuple[Array, Array]:
    """To the middle and to the end of each year, at the bond yields along each path."""
    forces = np.ascontiguousarray(scenarios.yields[:-1])
    elapsed = np.cumsum(forces, axis=0)
    return np.exp(forces / 2 - elapsed), np.exp(-elapsed)


def _level_outgo(liability: Array, rate: Array) -> Array:
    """Benefits less normal cost, both at mid-year, that leave a liability unchanged (Ma 2023, equation 6)."""
    return liability * rate / np.sqrt(1 + rate)


class Plans:
    """Valuations with every stand-in filled. An improvement and an annuity purchase take effect at the start."""

    def __init__(self, v: Valuation, names: Array) -> None:
        def column(values: Numbers) -> Array:
            return np.broadcast_to(values, v.assets.shape).astype(float)

        def refuse(which: Array, problem: str) -> None:
            if which.any():
                raise InputError(f"plan {some(list(map(repr, names[which])))}: {problem}")

        self.valuation, self.names = v, names
        rate, solvency_rate = column(v.discount_rate), column(v.solvency_rate)
        highest = HIGHEST_RATE - 0.03
        refuse(np.maximum(rate, solvency_rate) > highest, f"a rate above {highest:.2%} is beyond the duration formula")
        kept = (
            1
            - given(v.annuity_liability, v.annuity_premium) * (np.asarray(v.annuity_premium) > 0) / v.solvency_liability
        )
        refuse(column(kept) <= 0, "the annuity purchase settles the whole plan, so nothing is left to project")
        liability = column(kept * v.going_concern_liability + v.improvement_liability)
        solvency = column(kept * v.solvency_liability + v.improved_solvency)
        self.windup_multiple = column(given(v.windup_liability, v.solvency_liability) / v.solvency_liability)

        level = np.isnan(column(v.benefit_payments))
        benefits = given(kept * v.benefit_payments, v.normal_cost + _level_outgo(liability, rate))
        refuse(
            benefits > MOST_PAID * np.minimum(liability, solvency),
            f"its benefit payments are over {MOST_PAID:.0%} of a liability; check their unit, and the normal cost's",
        )
        cost = np.where(level, benefits - _level_outgo(solvency, solvency_rate), v.normal_cost * solvency / liability)
        duration = v.liability_duration / duration_at(1, rate)
        solvency_duration = given(v.solvency_duration / duration_at(1, solvency_rate), duration)
        bases = (
            (liability, rate, duration, v.normal_cost, benefits, v.expenses),
            (solvency, solvency_rate, solvency_duration, given(v.solvency_normal_cost, cost), benefits, 0),
        )
        self._bases = np.array([list(map(column, basis)) for basis in bases])

        # Scenarios have two kinds of asset, so alternatives earn half of each.
        self._equity = column(v.non_fixed_income_share + v.alternatives_share / 2)
        bond_duration = v.asset_duration / np.maximum(1 - self._equity, 1e-9)
        if (long := bond_duration > MAX_BOND_DURATION).any():
            notify(
                f"plan {some(list(map(repr, names[long])))}: only bonds have duration here, and too few are held to "
                f"give asset_duration; theirs is taken as {MAX_BOND_DURATION} years"
            )
        self._bond_duration = np.minimum(bond_duration, MAX_BOND_DURATION) / duration_at(1, rate)
        held = ("open", "alternatives_share", "duration_ratio", "long_bond_yield", "equity_drift")
        self._held = np.array([column(getattr(v, name)) for name in held])

    @classmethod
    def under(cls, rules: Rules, frame: pd.DataFrame) -> Self:
        return cls(Valuation.of(as_settled(rules, frame)), frame.plan_id.to_numpy(object))

    def __len__(self) -> int:
        return len(self.names)

    def solvency_duration(self, index: int, rate: float) -> float:
        return float(duration_at(self._bases[1, 2, index], rate))

    def check(self, world: World) -> None:
        moves = world.blocks[0].moves
        check_range(float(np.mean(moves + self._bases[:, 1].max() > HIGHEST_RATE)))

    def prospects(self, index: int, world: World) -> Iterator[Prospect]:
        going_concern, solvency = (Basis(*basis) for basis in self._bases[:, :, index].tolist())
        plan = Plan(going_concern, solvency, float(self._bond_duration[index]))
        is_open, alternatives, duration_ratio, bond_yield, drift = self._held[:, index].tolist()
        opening = self._equity[index]
        equity = np.clip(opening + drift * np.arange(world.years + 1), alternatives / 2, 1 - alternatives / 2)
        mix = np.array([equity, rate_components(world.economy, equity)[1]])
        share = opening
        if drift:
            share, duration_ratio = equity[:, None], duration_ratio * (1 - equity[:, None]) / max(1 - opening, 1e-9)
        for markets in world.blocks:
            times, paths = markets.moves.shape
            values, flows = np.empty((4, times, paths)), np.empty((4, times - 1, paths))
            outlook = Outlook(*values, *flows)
            kernel.look_ahead(plan, markets, world.trends, mix, np.empty(paths), outlook)
            duration = np.maximum(duration_at(going_concern.duration, outlook.discount_rate), 1)
            held = (is_open, share - alternatives / 2, alternatives, duration, duration_ratio)
            yield Prospect(outlook, Position(*held, outlook.discount_rate, bond_yield + markets.moves))
