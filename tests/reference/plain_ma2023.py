"""Appendix A of Ma (2023) transcribed line by line in plain NumPy, in the paper's own symbols.

It shares no code with the package. The tests check the kernel against it, and the benchmark times it.
"""

import numpy as np


def funded_ratios(economy, policy, yields, equity_shocks):
    """Funded ratios at the horizon. `yields` and `equity_shocks` are [year, path]."""
    w, h, n = 1 - policy.equity, policy.hedge_ratio, policy.amortization
    pfad, tau, erp = policy.pfad, policy.surplus_threshold, economy.equity_premium
    delta, phi = abs(policy.membership_growth), np.sign(policy.membership_growth)
    growth = (1 + delta) ** phi
    alpha = np.full(yields.shape[1], policy.initial_ratio)
    for t in range(len(equity_shocks)):
        y, y_next = yields[t], yields[t + 1]
        r = y + (1 - w) * erp + (1 - abs(50 - w * 100) / 50) * economy.diversification_return  # (4)
        p_next = min(1, policy.pensioner_share * (1 + delta) ** (t + 1))
        duration = (18 - 10.5 * p_next) * (1 - 8 * ((y_next + y) / 2 + (1 - w) * erp - 0.0525))
        rho = np.exp(-duration * (y_next - y))  # (14)
        experience = np.exp(w * -h * duration * (y_next - y) + (1 - w) * equity_shocks[t])
        unfunded = np.maximum(0, 1 + pfad - alpha)  # (8)
        surplus = np.maximum(0, alpha - (1 + tau) * (1 + pfad))  # (9)
        annuity = sum(np.exp(-r * (k + 0.5)) for k in range(int(n))) if policy.amortization_interest else n
        spent = surplus / annuity if policy.surplus_limit is None else surplus * policy.surplus_limit
        if policy.solvency_floor:
            p = min(1, policy.pensioner_share * (1 + delta) ** t)
            solvency = np.exp(-(18 - 10.5 * p) * (y - r) * (1 - 8 * ((y + r) / 2 - 0.0525)))
            spent = np.minimum(spent, np.maximum(0, alpha - policy.solvency_floor * solvency))
        special = unfunded / annuity - spent  # (10)
        interest = np.exp(r)
        alpha = (alpha * interest + (growth - interest) + special * np.exp(r / 2)) * experience / (rho * growth)  # (16)
    return alpha


def statistics(alpha):
    p05, median, p95 = np.quantile(alpha, [0.05, 0.5, 0.95])
    return [median, alpha.mean(), alpha.std(ddof=1), np.mean(alpha < 0.85), np.mean(alpha > 1.15), p05, p95]
