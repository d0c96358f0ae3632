"""After any edits, a small DAG says which file is not current, and one more run leaves what a fresh one would."""

import os
import shutil
import tempfile
from contextlib import chdir, suppress
from pathlib import Path

import pytest
from helpers import write
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from snakemake.api import SnakemakeApi
from snakemake.exceptions import WorkflowError
from snakemake.scheduling.greedy import SchedulerSettings
from snakemake.settings.enums import Quietness
from snakemake.settings.types import (
    DAGSettings,
    ExecutionSettings,
    OutputSettings,
    ResourceSettings,
    SchedulingSettings,
)

SNAKEFILE = """
import json
from pathlib import Path
from goingconcern.pipeline.tracking import Tracker

rule last:
    input: lambda wildcards: expand("results/part_{n}.txt", n=[1, 2])
    output: "results/last.txt", directory("results/folder"), touch("results/done.txt")
    shell: "cat {input} > {output[0]}; mkdir {output[1]}; cp {output[0]} {output[1]}/copy.txt"

rule part:
    input: "results/first.txt", "results/passing.txt"
    output: "results/part_{n}.txt"
    run:
        Path(output[0]).write_text("half written")
        assert not Path("interrupt").exists()
        Path(output[0]).write_text(Path(input[0]).read_text() + Path(input[1]).read_text() + wildcards.n)

rule passing:
    input: "other.txt"
    output: temp("results/passing.txt")
    shell: "cp {input} {output}"

include: "first.smk"

tracker = Tracker(workflow, list(workflow.rules), Path("results/receipts").absolute(), {})
tracker.attach(lambda: None)
Path("causes.json").write_text(json.dumps(tracker.now().causes(tracker.task("last"))))
"""
FIRST = """
def doubled(text):
    return text * 2

rule first:
    input: "source.txt"
    output: "results/first.txt"
    params: seed=Path("seed.txt").read_text()
    run:
        Path(output[0]).write_text(doubled(Path(input[0]).read_text()) + params.seed)
"""
SOURCES = {"Snakefile": SNAKEFILE, "first.smk": FIRST, "source.txt": "a", "other.txt": "b", "seed.txt": "1"}
RESULTS = ["first.txt", "part_1.txt", "last.txt", "done.txt", "folder/copy.txt"]


def snakemake(folder, executor="local"):
    """Call Snakemake, and return what was not current when it began."""
    with chdir(folder), SnakemakeApi(OutputSettings(quiet={Quietness.ALL})) as api:
        dag = api.workflow(ResourceSettings(cores=2), snakefile=folder / "Snakefile").dag(
            DAGSettings(force_incomplete=True)
        )
        options = {"execution_settings": ExecutionSettings(use_threads=True, lock=False, latency_wait=0)}
        options["scheduler_settings"] = SchedulerSettings()
        dag.execute_workflow(executor, scheduling_settings=SchedulingSettings(scheduler="greedy"), **options)
    return (folder / "causes.json").read_text()


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in (folder / "results").rglob("*.*") if path.is_file()}


def rewrite(path, change, date):
    """Edit a file, and give it its old date, or one long past or far ahead."""
    if path.exists():
        dates = {"kept": path.stat().st_mtime, "older": 1e9, "ahead": path.stat().st_mtime + 1e6}
        os.utime(write(path, change(path.read_text())), (dates[date], dates[date]))


def apply(folder, kind, name, date):
    """Make one edit, and return what must then be named."""
    if kind in ("source.txt", "other.txt", "seed.txt"):
        rewrite(folder / kind, lambda text: text + "x", "kept" if date == "ahead" else date)
        return "seed" if kind == "seed.txt" else kind
    if kind == "code":
        rewrite(folder / "first.smk", lambda text: text.replace("* 2", "* 2 * 2", 1), date)
        return "first.smk"
    if kind == "alter":
        rewrite(folder / "results" / name, lambda text: text + "x", date)
    elif kind == "delete":
        (folder / "results" / name).unlink(missing_ok=True)
    elif kind == "receipt":
        rewrite(folder / "results/receipts/first.json", lambda text: text[:40], date)
        return "first.json"
    elif kind == "records":
        shutil.rmtree(folder / ".snakemake", ignore_errors=True)
        return ""
    return name


KINDS = ["source.txt", "other.txt", "seed.txt", "code", "alter", "delete", "receipt", "records"]
edits = st.lists(
    st.tuples(st.sampled_from(KINDS), st.sampled_from(RESULTS), st.sampled_from(["kept", "older", "ahead"])),
    min_size=1,
    max_size=3,
)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    for name, text in SOURCES.items():
        write(folder / name, text)
    snakemake(folder)
    return folder


@settings(max_examples=25, phases=[Phase.generate])
@given(edits, st.booleans(), edits)
def test_after_any_edits_the_file_is_named_and_one_run_leaves_what_a_fresh_one_would(
    finished, first, interrupted, then
):
    with tempfile.TemporaryDirectory() as scratch:
        folder, fresh = shutil.copytree(finished, Path(scratch, "edited")), Path(scratch, "fresh")
        named = apply(folder, *first[0])
        before = contents(folder)
        causes = snakemake(folder, "dryrun")
        assert (named in causes, causes == "[]", contents(folder)) == (True, not named, before)

        for edit in first[1:]:
            apply(folder, *edit)
        if interrupted:
            write(folder / "interrupt", "")
            with suppress(WorkflowError):
                snakemake(folder)
            (folder / "interrupt").unlink()
        for edit in then:
            apply(folder, *edit)
        snakemake(folder)

        for name in SOURCES:
            write(fresh / name, (folder / name).read_text())
        snakemake(fresh)
        assert contents(folder) == contents(fresh)
        dates = {path: (folder / path).stat().st_mtime_ns for path in contents(folder)}
        assert snakemake(folder) == "[]"
        assert dates == {path: (folder / path).stat().st_mtime_ns for path in contents(folder)}
