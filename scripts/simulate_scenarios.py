"""Write the scenarios, from the config's economy or from the fitted one."""

from goingconcern.economy.parameters import Economy
from goingconcern.economy.scenarios import generate
from goingconcern.inputs.yaml_files import validate
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    economy = job.setting("economy", Economy)
    if job.has_input("calibration"):
        fit = job.read("calibration").iloc[0][["mu", "theta", "sigma"]].to_dict()
        economy = validate(Economy, dict(economy) | fit, "history.drive_scenarios: the fit cannot drive scenarios")
    size = {name: job.settings[name] for name in ("seed", "paths", "years")}
    chunks = generate(economy, **size, threads=job.threads)
    job.write("scenarios", (chunk.to_frame() for chunk in chunks), economy=economy.model_dump(), **size)


if __name__ == "__main__":
    run(main)
