"""The whole DAG on a small config, in a copy of the project that the tests may edit."""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import pandas as pd
import psutil
import pytest
from helpers import ROOT, write
from workflows import call, copy_project, exhibits, planned_rules

from goingconcern import read_result, verify_results
from goingconcern.exhibits.catalogue import catalogue
from goingconcern.pipeline.start import COMMAND
from goingconcern.source import code_of

pytestmark = pytest.mark.xdist_group("small study")

SMALL = "quick: true\npopulations: {chandler2018: small, chandler2017: small}\n"
SMALL += "jurisdictions: [ontario-2018, federal]\nreplays: {federal: {population: small}}\n"
SMALL += "rule_sweeps: {frontier: {vary: {pfad.scale: [1, 2], going_concern.years: [10, 15]}}}\n"
POPULATION = """
extends: ontario
name: Small
groups: {all: {count: 25, assumed: test}}
excluded_groups: {step_rates: {count: 2, assumed: test, reported: {step_rates: true}}}
"""
RENDERING = {f"render_{study}" for study in catalogue()}
AFTER_SWEEPS = {"sweep_policies", "gather_sweeps", "score_ma2023", "render_ma2023"}
AFTER_PRESCRIBED = {"solve_pfad_grid", "render_extensions", "score_ma2023", "render_ma2023"}
REGIMES = {"compare_regimes", "render_extensions"}
AFTER_ONE_JURISDICTION = {"project_province", "sweep_rules", "render_province"}
FEDERAL = {"replay_federal_plans", "score_federal_replay"}
AFTER_FILINGS = {"decompose_filings", "score_chandler2018", "render_chandler2018", "measure_method_error"}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = copy_project(tmp_path_factory.mktemp("small") / "project")
    write(project / "small.yaml", SMALL)
    write(project / "data/populations/small.yaml", POPULATION)
    return project


@pytest.fixture(scope="module")
def env(project):
    return os.environ | {"PYTHONPATH": str(project / "src")}


@pytest.fixture(scope="module")
def snakemake(project, env):
    """Plain Snakemake in the project, which has been run once on two cores."""

    def run(*arguments, code=0):
        command = [*COMMAND, "snakemake", "--configfile", "small.yaml", "--cores", 2, *arguments]
        return call(*command, cwd=project, env=env, code=code)

    run()
    return run


@pytest.fixture
def results(project, snakemake):
    return project / "results"


@contextmanager
def edited(path, old, new):
    """Even the file's date is kept, as when an older copy is restored."""
    text, stat = path.read_text(encoding="utf-8"), path.stat()
    assert old in text
    try:
        os.utime(write(path, text.replace(old, new, 1)), ns=(stat.st_atime_ns, stat.st_mtime_ns))
        yield
    finally:
        os.utime(write(path, text), ns=(stat.st_atime_ns, stat.st_mtime_ns))


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_every_exhibit_is_made_and_a_second_run_does_nothing(results, snakemake):
    counts = {
        study: len(list(results.glob(f"{study}/*.csv"))) + len(list(results.glob(f"{study}/*.png")))
        for study in catalogue()
    }
    assert counts == {
        "ma2023": 24,
        "chandler2018": 18,
        "chandler2017": 11,
        "cia2019": 5,
        "ontario2017": 4,
        "province": 21,
        "extensions": 21,
    }
    assert verify_results(results) == []
    assert "Nothing to be done" in snakemake()


def test_a_quick_run_says_so_and_claims_no_match(results):
    scores = pd.read_csv(results / "scorecard.csv")
    assert (set(scores.verdict), scores.counted.any()) == ({"not_tested"}, False)
    assert {"quick", "uninformative"} & set(scores.not_counted_because) == {"quick"}
    assert all("This is a quick run" in page.read_text(encoding="utf-8") for page in results.glob("report/*.html"))


def test_every_exhibit_names_a_function_that_its_script_runs(results):
    pages = "".join(path.read_text(encoding="utf-8") for path in results.glob("report/*.html"))
    named = set(re.findall(r"<br>(\w+) is computed by (.*?), in <code>(.*?)</code>", pages))
    assert {data for data, *_ in named} == {
        d for c in catalogue().values() for e in c.exhibits.values() for d in e.data
    }
    for _, functions, script in named:
        for module, function in re.findall(r"<code>([\w.]+)\.(\w+)</code>", functions):
            assert Path(inspect.getfile(getattr(import_module(module), function))) in code_of(ROOT / script)
    assert any(data == "pfads" and "reserve_map" in functions for data, functions, _ in named)


def test_synthetic_data_is_labelled_wherever_it_shows(results):
    for name in (
        "chandler2018/table_4.csv",
        "chandler2017/table_4.tex",
        "extensions/table_method_error.csv",
        "province/table_reform.csv",
    ):
        assert "synthetic plans" in (results / name).read_text(encoding="utf-8")
    assert "synthetic" not in (results / "chandler2017/table_2.tex").read_text(encoding="utf-8")
    assert read_result(results / "data/decomposition.parquet").attrs["synthetic"]


@pytest.mark.parametrize(
    ("file", "old", "new", "rerun"),
    [
        ("small.yaml", "populations", "sweeps: {pfad: {pfad: [0, 0.3]}}\npopulations", AFTER_SWEEPS),
        ("small.yaml", "populations", "# only a comment\npopulations", set()),
        ("small.yaml", "populations", "extensions: {regimes: {threshold: 0.6}}\npopulations", REGIMES),
        ("data/jurisdictions/federal.yaml", "years: 15", "years: 14", REGIMES | AFTER_ONE_JURISDICTION | FEDERAL),
        ("data/published/cia2019.csv", "87 bps", "88 bps", {"score_cia2019", "render_cia2019"}),
        ("notebooks/cia2019.ipynb", "# ", "# The ", {"render_cia2019"}),
        ("src/goingconcern/exhibits/style.py", "dpi=200", "dpi=150", RENDERING),
        ("src/goingconcern/ma_model/prescribed.py", ">=", ">", AFTER_PRESCRIBED),
    ],
    ids=["sweep", "comment", "config key", "rule file", "published", "notebook", "style", "module"],
)
def test_a_change_reruns_what_depends_on_it_and_no_more(project, snakemake, file, old, new, rerun):
    with edited(project / file, old, new):
        assert planned_rules(snakemake("--dry-run", "--rerun-triggers", "mtime")) == rerun


def test_a_change_to_the_valuation_revalues_the_plans_but_keeps_the_scenarios(project, snakemake):
    with edited(project / "src/goingconcern/valuation/solvency.py", "1e-12", "1e-11"):
        rules = planned_rules(snakemake("--dry-run"))
    assert {"value_plans", "value_sensitivities", "illustrate_designs"} | AFTER_FILINGS <= rules
    assert not rules & {"simulate_scenarios", *AFTER_SWEEPS}


def test_nothing_is_trusted_once_snakemakes_records_are_gone(project, snakemake, env, tmp_path):
    shutil.copytree(project / "results", tmp_path / "results")
    write(tmp_path / "config.yaml", SMALL)
    rules = planned_rules(call(sys.executable, "-m", "goingconcern", "run", "--dry-run", cwd=tmp_path, env=env))
    assert {"simulate_scenarios", "value_plans", *RENDERING} <= rules


@pytest.mark.parametrize(
    ("override", "message"),
    [("economy={mew: 0.05}", "economy: unknown key 'mew'"), ("filings=small.yaml", "small.yaml: no header row found")],
)
def test_bad_input_stops_before_any_job(snakemake, results, override, message):
    output = snakemake("--config", override, code=2)
    assert message in output
    assert "Traceback" not in output
    assert verify_results(results) == []


def test_a_study_whose_plans_are_all_excluded_fails_with_the_reason(env, tmp_path):
    write(tmp_path / "config.yaml", "populations: {chandler2018: none}")
    no_pensioners = "parameters: {pensioners_per_active: {value: 0, assumed: test}}"
    write(tmp_path / "data/populations/none.yaml", POPULATION.replace("25", "2") + no_pensioners)
    command = [sys.executable, "-m", "goingconcern", "run", "results/data/decomposition.parquet"]
    assert "every plan is excluded: no pensioners" in call(*command, cwd=tmp_path, env=env, code=1)


@pytest.mark.release
def test_a_killed_run_on_one_core_split_another_way_ends_with_the_same_bytes(project, results, env, tmp_path):
    # The other studies' results are taken over, to save time.
    for name in ("results", ".snakemake"):
        shutil.copytree(project / name, tmp_path / name, ignore=shutil.ignore_patterns("logs", "ma2023"))
    write(tmp_path / "config.yaml", SMALL + "policies_per_job: 17\n")
    # The user's own default kernel and plotting style must play no part.
    write(tmp_path / "jupyter/kernels/python3/kernel.json", json.dumps({"argv": ["false"], "language": "python"}))
    write(tmp_path / "matplotlibrc", "font.size: 30\nsavefig.facecolor: red\n")
    env = env | {"JUPYTER_PATH": str(tmp_path / "jupyter")}
    command = [sys.executable, "-m", "goingconcern", "run", "--cores", "1", "--format", "json"]

    first = subprocess.Popen(command, cwd=tmp_path, env=env, stderr=subprocess.DEVNULL)
    try:
        while not list(tmp_path.glob("results/logs/*")):
            assert first.poll() is None
            time.sleep(0.05)
        assert "another run is using" in call(*command, cwd=tmp_path, env=env, code=2)
        while not list(tmp_path.glob("results/ma2023/figure_1.png")):  # a notebook has begun to write
            assert first.poll() is None
            time.sleep(0.05)
        descendants = psutil.Process(first.pid).children(recursive=True)
    finally:
        first.kill()  # only the command itself: Snakemake, its job and the kernel must follow unasked
        first.wait()
    deadline = time.monotonic() + 120
    while any(map(alive, descendants)):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert not (tmp_path / "results/ma2023/exhibits.json").exists()

    done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)[0]["basis"] == "total"
    assert len(list(tmp_path.glob("results/data/parts/sweeps_*"))) == 3
    ours, theirs = exhibits(results), exhibits(tmp_path / "results")
    assert [name for name in ours | theirs if ours.get(name) != theirs.get(name)] == []
    assert verify_results(results, tmp_path / "results", tolerance=0) == []
    assert not list(tmp_path.rglob("*.partial"))


def test_verify_names_an_altered_table_even_after_a_later_run(project, results, snakemake, env):
    table = results / "ontario2017/table_example.csv"
    with edited(table, "0.0995", "0.0895"):
        snakemake("--forcerun", "write_manifest")
        output = call(sys.executable, "-m", "goingconcern", "verify", cwd=project, env=env, code=1)
    assert "ontario2017/table_example.csv: altered" in output
    assert verify_results(results) == []
