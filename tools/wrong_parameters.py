"""How many of Ma's simulated numbers still match with one parameter wrong. It prints the table in docs/method.md."""

import tempfile
from pathlib import Path

import pandas as pd

from goingconcern import read_result, run_study
from goingconcern.inputs.config import default_config

SCORES = "results/data/ma2023_scores.parquet"
PARAMETERS = ("initial_yield", "mu", "theta", "sigma", "equity_premium", "equity_volatility", "diversification_return")


def verdicts(folder: Path, config: str) -> pd.DataFrame:
    (folder / "config.yaml").write_text(config, encoding="utf-8")
    if run_study(folder, arguments=[SCORES]):
        raise SystemExit(1)
    return read_result(folder / SCORES)


def main(folder: Path) -> None:
    scores = verdicts(folder, "format: 1")
    counted = scores.counted & (scores.basis == "monte_carlo")
    print(f"| Parameter | Matches of {counted.sum()}, a fifth lower | A fifth higher |\n|---|---|---|")
    for name in PARAMETERS:
        values = (factor * getattr(default_config().economy, name) for factor in (0.8, 1.2))
        runs = (verdicts(folder, f"economy: {{{name}: {value:.8f}}}") for value in values)
        lower, higher = ((found.verdict[counted] == "match").sum() for found in runs)
        print(f"| `{name}` | {lower} | {higher} |")
    table_5 = counted & (scores.exhibit == "table_5")
    matches = (verdicts(folder, "economy: {equity_volatility: 0.17}").verdict[table_5] == "match").sum()
    print(f"\nWith equity volatility at 17%, {matches} of the {table_5.sum()} numbers of Table 5 match.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
