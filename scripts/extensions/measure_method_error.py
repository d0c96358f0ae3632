"""Set Appendix A's estimates beside the true decomposition of the synthetic plans."""

from goingconcern.decomposition.components import decompose_filings
from goingconcern.inputs.data_files import DataFiles
from goingconcern.pipeline.job import Job, run


def main(job: Job) -> None:
    filings = job.read("synthetic_filings")
    estimates = decompose_filings(filings, DataFiles().market()).components
    both = estimates.merge(job.read("true_decomposition"), on=["plan_id", "group"], suffixes=("", "_true"))
    # The residual is the true early retirement effect, times whatever the four estimates got wrong.
    both["estimation_error"] = (1 + both.residual) / (1 + both.early_retirement) - 1
    job.write("method_error", both.merge(filings[["plan_id", "benefit_formula"]]), synthetic=True)


if __name__ == "__main__":
    run(main)
