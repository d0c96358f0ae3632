"""Set Appendix A's estimates beside the true decomposition of the synthetic plans."""

from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job, run
from goingconcern.population.method_error import by_case, method_error


def main(job: Job) -> None:
    market, population = (
        DataFiles().market(),
        DataFiles().population(job.settings["population"], job.settings["quick"]),
    )
    errors = method_error(job.read("synthetic_filings"), job.read("true_decomposition"), market)
    job.write("method_error", errors, synthetic=True)
    job.write("method_error_cases", by_case(*population, market, job.settings["seed"]), synthetic=True)


if __name__ == "__main__":
    run(main)
