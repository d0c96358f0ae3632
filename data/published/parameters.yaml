# The inputs that the papers use. A claim that depends on one is not counted in a run that departs from it.
years: 20
economy: {initial_yield: 0.02, mu: 0.0493, theta: 0.0194, sigma: 0.0076, equity_premium: 0.0528,
          equity_volatility: 0.1529, diversification_return: 0.005,
          realised_premium: null, correlation: 0, yield_floor: null, equity_regimes: null}
table_3_premium: 0.05
scenarios: null
history: {first_year: 1948, last_year: 2020}
tolerance: {lower: 0.85, upper: 1.15}
baseline: {equity: 0.5, hedge_ratio: 1, amortization: 10, pfad: 0, surplus_threshold: 0, surplus_limit: null,
           solvency_floor: 0, initial_ratio: 1, pensioner_share: 0.5, membership_growth: 0,
           amortization_interest: false}
reserve_map: {pfads: [0, 0.05, 0.10, 0.15, 0.20, 0.25]}
populations: {chandler2018: ontario, chandler2017: british-columbia}
filings: null
