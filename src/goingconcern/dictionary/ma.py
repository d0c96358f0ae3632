"""The columns of Ma's model and of the studies on his plan."""

from goingconcern.dictionary.units import (
    AS_THE_ROW,
    CHANCE,
    COUNT,
    FACTOR,
    FORCE,
    MULTIPLE,
    NUMBER,
    OF_OPENING,
    RATE,
    RATIO,
    SHARE,
    SMALL_SHARE,
    TEXT,
    WHOLE_YEARS,
    YEAR,
    YES_OR_NO,
    Column,
    Declared,
)

POLICY: Declared = {
    "sweep": Column(TEXT, "The config's name for the sweep"),
    "search": Column(TEXT, "The config's name for the PfAD search"),
    "label": Column(TEXT, "The policy's changes from the baseline"),
    "equity": Column(SHARE, "Share of assets in equities"),
    "hedge_ratio": Column(MULTIPLE, "Duration of the bonds over that of the liability"),
    "amortization": Column(WHOLE_YEARS, "Period over which a deficit is paid"),
    "pfad": Column(SMALL_SHARE, "Provision for adverse deviations, as a share of the liability"),
    "surplus_threshold": Column(SHARE, "Surplus that is held back, as a share of the funding target"),
    "surplus_limit": Column(SHARE, "Share of available surplus that is spent in a year"),
    "solvency_floor": Column(RATIO, "Solvency ratio below which no surplus is spent"),
    "initial_ratio": Column(RATIO, "Funded ratio at the start"),
    "pensioner_share": Column(SHARE, "Pensioners' share of the liability at the start"),
    "membership_growth": Column(RATE, "Growth of the liability; negative for a declining plan"),
    "amortization_interest": Column(YES_OR_NO, "Whether a deficit is paid with interest"),
}
FUNDED_RATIO: Declared = {
    "median": Column(RATIO, "Median funded ratio at the horizon"),
    "mean": Column(RATIO, "Mean funded ratio at the horizon"),
    "sd": Column(RATIO, "Standard deviation of the funded ratio at the horizon"),
    "p05": Column(RATIO, "5th percentile of the funded ratio at the horizon"),
    "p25": Column(RATIO, "25th percentile of the funded ratio at the horizon"),
    "p75": Column(RATIO, "75th percentile of the funded ratio at the horizon"),
    "p95": Column(RATIO, "95th percentile of the funded ratio at the horizon"),
    "p_under": Column(CHANCE, "Chance of ending below the config's tolerance.lower"),
    "p_over": Column(CHANCE, "Chance of ending above the config's tolerance.upper"),
    "p_funded": Column(CHANCE, "Chance of ending fully funded"),
    "negative_paths": Column(COUNT, "Paths that end with assets below zero"),
}
SOLVED: Declared = {
    "confidence": Column(CHANCE, "Chance of ending fully funded with this PfAD"),
    "standard_error": Column(SMALL_SHARE, "Standard error of the PfAD that was solved for"),
    "map_pfad": Column(SMALL_SHARE, "The PfAD as read from the funding reserve map"),
    "map_sampling_sd": Column(SMALL_SHARE, "Deviation of map_pfad over replications of 1,000 paths"),
    "extrapolated": Column(YES_OR_NO, "Whether map_pfad lies beyond the map's last point"),
    "funded_ratio": Column(RATIO, "Funded ratio that this PfAD reaches at the horizon, with this confidence"),
    "neutral_yield": Column(YES_OR_NO, "Whether yields start at their long-run mean"),
    "proposal": Column(TEXT, "Which of the peer reviewer's proposals applies"),
    "economy": Column(TEXT, "The config's name for the economy"),
    "unearned_premium": Column(RATE, "Equity premium that the discount rate expects and equities do not earn"),
}
PRESCRIBED: Declared = {
    "confidence": Column(CHANCE, "Chance of ending fully funded with the prescribed PfAD held level"),
    "standard_error": Column(CHANCE, "Standard error of `confidence`"),
}
FORMULAS: Declared = {
    "formula": Column(TEXT, "The plan's benefit formula"),
    "inflation": Column(TEXT, "The model of inflation"),
    "policy": Column(TEXT, "The funding policy"),
}
DISCOUNT_RATES: Declared = {
    "bond_yield": Column(FORCE, "Long bond yield at the start"),
    "premium": Column(FORCE, "Table 3's equity premium times the share in equities"),
    "diversification": Column(FORCE, "Return for diversification"),
    "rate": Column(FORCE, "Discount rate, which is the sum of those three"),
    "projection_rate": Column(FORCE, "Discount rate on the premium that the projections use"),
}
FANS: Declared = {
    "series": Column(TEXT, "The bond yield, the fund's return over the year, or a policy's funded ratio"),
    "year": Column(YEAR, "Years from the start"),
    "median": Column(AS_THE_ROW, "Median of the series, as a decimal"),
    "p05": Column(AS_THE_ROW, "5th percentile of the series, as a decimal"),
    "p25": Column(AS_THE_ROW, "25th percentile of the series, as a decimal"),
    "p75": Column(AS_THE_ROW, "75th percentile of the series, as a decimal"),
    "p95": Column(AS_THE_ROW, "95th percentile of the series, as a decimal"),
    "path_*": Column(AS_THE_ROW, "The series on the path of this number, as a decimal"),
}
SCENARIOS: Declared = {
    "path": Column(NUMBER, "The scenario, from 0"),
    "yield_*": Column(FORCE, "Long bond yield after this many years"),
    "equity_shock_*": Column(FORCE, "Equities' log return over this year, less the opening yield and the premium"),
    "bond_return_*": Column(RATE, "Bonds' return over this year"),
    "inflation_*": Column(RATE, "Inflation over this year"),
    "expected_inflation_*": Column(RATE, "Expected inflation after this many years"),
}
CALIBRATION: Declared = {
    "mu": Column(RATE, "Long-run mean of the yield"),
    "theta": Column(FACTOR, "Share of the gap to the yield's long-run mean that closes in a year"),
    "sigma": Column(RATE, "Volatility of the yield"),
    "mu_standard_error": Column(RATE, "Standard error of mu"),
    "theta_standard_error": Column(FACTOR, "Standard error of theta"),
    "sigma_standard_error": Column(RATE, "Standard error of sigma"),
    "observations": Column(COUNT, "Yearly yields that were fitted"),
    "first_year": Column(YEAR, "First year fitted"),
    "last_year": Column(YEAR, "Last year fitted"),
}
RATIOS: Declared = {
    "going_concern_median": Column(RATIO, "Median of assets over the going concern liability"),
    "going_concern_p05": Column(RATIO, "5th percentile of assets over the going concern liability"),
    "going_concern_p25": Column(RATIO, "25th percentile of assets over the going concern liability"),
    "going_concern_p75": Column(RATIO, "75th percentile of assets over the going concern liability"),
    "going_concern_p95": Column(RATIO, "95th percentile of assets over the going concern liability"),
    "solvency_median": Column(RATIO, "Median of assets over the solvency liability"),
    "solvency_p05": Column(RATIO, "5th percentile of assets over the solvency liability"),
    "solvency_p25": Column(RATIO, "25th percentile of assets over the solvency liability"),
    "solvency_p75": Column(RATIO, "75th percentile of assets over the solvency liability"),
    "solvency_p95": Column(RATIO, "95th percentile of assets over the solvency liability"),
    "opening_solvency_ratio": Column(RATIO, "Solvency ratio at the start"),
    "ever_below_threshold": Column(CHANCE, "Chance that the solvency ratio has been below the config's threshold"),
    "tail_shortfall": Column(SHARE, "Share of the wind-up liability uncovered in the worst 5% of scenarios"),
    "sharp_rise": Column(CHANCE, "Chance of a sharp rise in contributions within any five years so far"),
}
REGIME_CHOICES: Declared = {
    "choice": Column(TEXT, "What is assumed otherwise than as configured"),
    "contribution": Column(OF_OPENING, "Mean contribution in the year"),
    "contribution_mean": Column(OF_OPENING, "Mean yearly contribution so far"),
    "contribution_present_value": Column(OF_OPENING, "Expected present value of contributions so far"),
    "contribution_volatility": Column(OF_OPENING, "Root mean square of yearly changes in the contribution so far"),
    "early_sharp_rise": Column(CHANCE, "Chance of a sharp rise in contributions within the first five years"),
}
REGIMES: Declared = {
    "measure": Column(TEXT, "What is measured, by the name of its column in regime_choices"),
    "year": Column(YEAR, "Years from the start"),
    "value": Column(AS_THE_ROW, "The measure, as a decimal"),
    "standard_error": Column(AS_THE_ROW, "Standard error of `value`, from batches of paths"),
}
