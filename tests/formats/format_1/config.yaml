format: 1
seed: 7
paths: 4000
years: 10
economy: {initial_yield: 3%, mu: 0.05, theta: 0.02, sigma: 0.008, equity_premium: 0.04, equity_volatility: 0.16,
          diversification_return: 0}
table_3_premium: 0.04
history: {file: yields.csv, series: LONG, first_year: 1960, last_year: 2010, sampling: december, drive_scenarios: true}
tolerance: {lower: 0.8, upper: 1.2}
baseline: {equity: 0.6, hedge_ratio: 0.5, amortization: 12, pfad: 0.05, surplus_threshold: 0.05, surplus_limit: 0.2,
           solvency_floor: 1, initial_ratio: 0.95, pensioner_share: 0.4, membership_growth: -0.01,
           amortization_interest: true}
sweeps: {mine: [{equity: [0.3, 0.7]}, {pfad: 0.1}]}
policies_per_job: 10
reserve_map: {pfads: [0, 0.2, 0.4], confidence: [0.9], searches: {mine: {equity: 0.3}}}
populations: {chandler2018: population.yaml, chandler2017: ontario}
filings: plans.xlsx
columns: {plan_id: Number}
jurisdictions: [federal, rules.yaml]
extensions:
  regimes: {paths: 2000, open: false, normal_cost: 0.01, solvency_spread: 0, threshold: 0.6, sharp_rise: 0.05}
  pfad_grid: {equity: [0.5], hedge_ratio: [1], confidence: 0.9, jurisdictions: [rules.yaml]}
  peer_review: {confidence: 0.9}
  robustness: {Calm: {sigma: 0.004}}
