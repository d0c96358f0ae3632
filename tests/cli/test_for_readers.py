"""What a person sees: on a terminal, in a paper, in a chart, and when the machine runs short."""

import os
import pty
import re
import resource
import subprocess
import sys
from pathlib import Path

import matplotlib as mpl
import pandas as pd
import pytest
from helpers import ROOT, rows_of, write_rows
from typer.testing import CliRunner
from workflows import call

import goingconcern
from goingconcern.cli.main import app
from goingconcern.pipeline.provenance import git_commit

FUNDS = ROOT / "data/samples/funds.csv"
COMMAND = [sys.executable, "-m", "goingconcern"]


def piped(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments))).stdout


def on_terminal(width, *arguments):
    ours, theirs = pty.openpty()
    env = os.environ | {"COLUMNS": str(width), "TERM": "xterm"}
    with subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=theirs, stderr=subprocess.DEVNULL, env=env):
        os.close(theirs)
        pieces = []
        with os.fdopen(ours, "rb", buffering=0) as screen, pytest.raises(OSError):  # which is how a terminal ends
            while True:
                pieces.append(screen.read(4096))
    return re.sub(r"\x1b\[[\d;]*m", "", b"".join(pieces).decode())


@pytest.mark.parametrize("width", [60, 100])
def test_a_projection_fits_a_terminal_and_a_pipe_gets_it_all(width):
    arguments = ("project", FUNDS, "--jurisdiction", "federal", "--paths", 100)
    last, screen = goingconcern.project(FUNDS, "federal", paths=100).iloc[-1], on_terminal(width, *arguments)
    assert max(map(len, screen.splitlines())) <= width
    assert re.search(rf"Hourly +federal +20 +{last.solvency_median:.1%}", screen)
    assert ("8 of 40 rows" in screen, "--format csv" in screen) == (True, True)
    header, *rows = piped(*arguments).splitlines()
    assert (header.split(), len(rows)) == (list(last.index), 40)


def test_funding_under_several_rules_is_each_one_alone_and_in_whole_dollars():
    both = goingconcern.funding_requirements(FUNDS, "ontario-2018,federal")
    alone = goingconcern.funding_requirements(FUNDS, "federal")
    pd.testing.assert_frame_equal(both[1::2].drop(columns="jurisdiction").reset_index(drop=True), alone)
    screen = on_terminal(80, "funding", FUNDS, "--jurisdiction", "ontario-2018", "--jurisdiction", "federal")
    assert re.search(r"Minimum contribution +\$[\d,]+ +\$16,100,000 ", screen)


@pytest.mark.parametrize(("form", "name"), [("latex", r"R\&D\_1 \textbar{} x &"), ("markdown", r"| R\&D\_1 \| x |")])
def test_tables_for_a_paper_keep_text_as_text(tmp_path, form, name):
    file = write_rows(tmp_path / "plans.csv", [rows_of(FUNDS)[0] | {"plan_id": "R&D_1 | x"}])
    text = piped("funding", file, "--jurisdiction", "federal", "--format", form)
    assert (name in text, "16,100,000" in text, "85.9" in text) == (True, True, True)


def test_a_fan_chart_keeps_names_apart_and_the_callers_settings():
    rules = [{"extends": "federal", "name": name} for name in ("Mix 60/40", "Mix 70/40")]
    plans = pd.read_csv(FUNDS).assign(plan_id=[f"The retirement plan for {n} employees of Northland" for n in "AB"])
    with mpl.rc_context({"font.size": 17}):
        figure = goingconcern.fan_chart(goingconcern.project(plans, rules, paths=100, years=2))
        assert mpl.rcParams["font.size"] == 17
    assert [text.get_text() for text in figure.legends[0].texts] == ["Mix 60/40", "Mix 70/40"]
    assert figure.axes[0].get_ylabel() != figure.axes[3].get_ylabel()
    assert figure._repr_png_().startswith(b"\x89PNG")


def short_of(*arguments, **options):
    done = subprocess.run([*COMMAND, *map(str, arguments)], stderr=subprocess.PIPE, text=True, **options)
    assert (done.returncode, "Traceback" in done.stderr, "Exception ignored" in done.stderr) == (2, False, False)
    return done.stderr


def test_a_full_disk_is_named():
    with Path("/dev/full").open("w") as full:
        assert "the disk is full" in short_of("funding", FUNDS, "--jurisdiction", "federal", stdout=full)


def test_too_little_memory_is_named():
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (700_000_000,) * 2)

    arguments = ("project", FUNDS, "--jurisdiction", "federal", "--paths", 500_000, "--cores", 1)
    assert "too little memory" in short_of(*arguments, preexec_fn=cap, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})


def test_a_read_only_study_is_refused(tmp_path, monkeypatch):
    goingconcern.init_study(tmp_path)
    monkeypatch.setattr(os, "access", lambda *_: False)  # the tests may run as root, who can write anywhere
    with pytest.raises(goingconcern.InputError, match="is read-only"):
        goingconcern.run_study(tmp_path)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no checkout")
def test_a_checkout_gives_its_commit():
    assert git_commit()["commit"] == call("git", "rev-parse", "HEAD", cwd=ROOT).strip()
