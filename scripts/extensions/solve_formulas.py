"""Ma's PfADs for each benefit formula, with and without inflation risk."""

import pandas as pd

from goingconcern.economy.generator import redrawn
from goingconcern.extensions.formulas import FOLLOWING, NO_RISK, PATHS, Members, by_formula
from goingconcern.forecast.world import World
from goingconcern.inputs.data_files import DataFiles
from goingconcern.inputs.markets.stored_scenarios import stored_scenarios
from goingconcern.ma_model.policy import Policy
from goingconcern.ma_model.settings import Formulas
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    files, study, settings = DataFiles(), stored_scenarios(job.input("scenarios")), job.setting("formulas", Formulas)
    paths, worlds = min(PATHS, study.generator_paths), {}
    models = {NO_RISK: None} | settings.inflation
    if settings.yield_share:
        for name, model in settings.inflation.items():
            models[name + FOLLOWING] = model.model_copy(update={"yield_share": settings.yield_share})
    for name, inflation in models.items():
        economy = study.economy.model_copy(update={"inflation": inflation})
        worlds[name] = World(economy, redrawn(study, economy, 1, paths).first(paths))
    members = Members(files.population(job.settings["population"])[0], files.market(), job.settings["seed"])
    rows = by_formula(members, job.setting("baseline", Policy), worlds, settings.confidence)
    job.write("formulas", pd.DataFrame(rows), synthetic=True, paths=paths, confidence=settings.confidence)


if __name__ == "__main__":
    run(main)
