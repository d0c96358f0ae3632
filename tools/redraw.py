"""Draw both populations again with other seeds, and write each claim's mean and deviation over those draws."""

from concurrent.futures import ProcessPoolExecutor

import pandas as pd

from goingconcern.files import BUNDLE, write_text
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.published import read_claims
from goingconcern.population.plans import synthetic_plans
from goingconcern.replication.redraws import british_columbia, ontario
from goingconcern.replication.scorecard import score

SEEDS = range(101, 121)  # neither the fit's nor the default run's


def scores(seed: int) -> pd.DataFrame:
    files = DataFiles(BUNDLE)
    market = files.market()
    values = british_columbia(synthetic_plans(*files.population("british-columbia"), market, seed))
    values["chandler2018"] |= ontario(synthetic_plans(*files.population("ontario"), market, seed), market)
    return pd.concat(score(read_claims(study), found) for study, found in values.items()).assign(seed=seed)


def main() -> None:
    with ProcessPoolExecutor() as pool:
        draws = pd.concat(pool.map(scores, SEEDS)).dropna(subset="reproduced").eval("matched = verdict == 'match'")
    found = draws.groupby("claim", sort=False).agg(
        mean=("reproduced", "mean"), sd=("reproduced", "std"), share_matched=("matched", "mean")
    )
    write_text(BUNDLE / "data" / "published" / "redraws.csv", found.to_csv(float_format="%.4g", lineterminator="\n"))
    shares = draws[draws.counted & (draws.basis == "synthetic")].groupby("seed").matched.mean()
    print(f"counted synthetic claims that match: {shares.mean():.0%}, from {shares.min():.0%} to {shares.max():.0%}")


if __name__ == "__main__":
    main()
