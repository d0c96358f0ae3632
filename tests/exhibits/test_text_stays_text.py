import csv
import shutil
import subprocess

import pandas as pd
import pytest
from helpers import AWKWARD_NAMES, write

from goingconcern.exhibits import style
from goingconcern.exhibits.html import render
from goingconcern.exhibits.latex import latex_text
from goingconcern.exhibits.tables import csv_text, formatted

TABLE = pd.DataFrame({"@mean": [-0.5, 0.25, -0.0001, None]}, index=pd.Index(AWKWARD_NAMES, name="Plan"))
ROWS = formatted(TABLE, "{:.1%}", None)


def test_numbers_are_formatted_once():
    assert [row[1] for row in ROWS[1:]] == ["−50.0%", "25.0%", "0.0%", ""]
    assert formatted(TABLE, "{:.1%}", TABLE.abs() / 100)[1][1] == "−50.0% ±0.50"


def test_csv_runs_no_formula_and_labels_synthetic_data():
    header, *rows = csv.reader(csv_text(TABLE, None, synthetic=True).splitlines())
    assert header == ["Plan", "'@mean", "data"]
    assert rows[0] == ["'=1+1", "-0.5", "synthetic plans"]
    assert [row[0] for row in rows[1:]] == AWKWARD_NAMES[1:]


def test_html_is_escaped():
    html = render("table.html", table={"rows": ROWS, "prose": False}, claims={})
    assert "&lt;b&gt;x&lt;/b&gt;" in html
    assert "R&amp;D_50% $" in html


def test_latex_is_escaped():
    text = latex_text(ROWS, r"\input{x}", "t", prose=False)
    assert r"R\&D\_50\% \$ & 0.0\%" in text
    assert r"\caption{\textbackslash{}input\{x\}}" in text


@pytest.mark.skipif(
    not shutil.which("kpsewhich") or subprocess.call(["kpsewhich", "adjustbox.sty"], stdout=subprocess.DEVNULL),
    reason="needs LaTeX",
)
def test_latex_compiles(tmp_path):
    letters = "".join(map(chr, [*range(1, 0x500), *range(0x2000, 0x2300), 0x4E2D, 0x1F600]))
    table = latex_text([*ROWS, ["σ ≥ 15%", letters[:300]]], f"Québec ^~| {letters}", "t", prose=False)
    assert r"$\sigma$ $\geq$ 15\%" in table
    write(
        tmp_path / "t.tex",
        rf"\documentclass{{article}}\usepackage{{booktabs,adjustbox}}\begin{{document}}{table}\end{{document}}",
    )
    done = subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True, input=b"")
    assert done.returncode == 0, done.stdout


def test_a_figure_takes_any_label_and_its_bytes_repeat(tmp_path):
    names = [*AWKWARD_NAMES, r"$\nosuch$", "_hidden"]
    for stem in ("one", "two"):
        figure, axes = style.new_figure()
        for name in names:
            axes.plot([0, 1], label=style.entry(name))
        style.legend(figure)
        style.save(figure, tmp_path / stem)
    assert [text.get_text().strip() for text in figure.legends[0].get_texts()] == names
    for suffix in ("png", "pdf"):
        assert (tmp_path / f"one.{suffix}").read_bytes() == (tmp_path / f"two.{suffix}").read_bytes()
