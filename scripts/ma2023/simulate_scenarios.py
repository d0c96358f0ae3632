"""Write the scenarios, from the config's economy or from the fitted one."""

from goingconcern.economy.generator import generate
from goingconcern.economy.parameters import Economy
from goingconcern.inputs.fitted_economy import fitted_economy
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    economy = job.setting("economy", Economy)
    if job.has_input("calibration"):
        economy = fitted_economy(economy, job.read("calibration").iloc[0])
    size = {name: job.settings[name] for name in ("seed", "paths", "years")}
    chunks = generate(economy, **size, threads=job.threads)
    job.write("scenarios", (chunk.to_frame() for chunk in chunks), economy=economy.model_dump(), **size)


if __name__ == "__main__":
    run(main)
