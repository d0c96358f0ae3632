# The inputs that the papers use. The report compares a run with these to say whether it departs from them.
years: 20
economy: {initial_yield: 0.02, mu: 0.0493, theta: 0.0194, sigma: 0.0076, equity_premium: 0.0528,
          equity_volatility: 0.1529, diversification_return: 0.005}
tolerance: {lower: 0.85, upper: 1.15}
baseline: {equity: 0.5, hedge_ratio: 1, amortization: 10, pfad: 0, surplus_threshold: 0, surplus_limit: null,
           solvency_floor: 0, initial_ratio: 1, pensioner_share: 0.5, membership_growth: 0,
           amortization_interest: false}
populations: {chandler2018: ontario, chandler2017: british-columbia}
filings: null
