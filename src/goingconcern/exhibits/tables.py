"""The one table style: numbers formatted once, then written as CSV and LaTeX."""

import re
import textwrap
from collections.abc import Mapping
from typing import Any

import pandas as pd

from goingconcern.exhibits.spreadsheet import to_csv

Formats = str | Mapping[str, str]  # one format, or formats by row or column label with "" as the default
SYNTHETIC = "synthetic plans"
_WIDE = 70  # characters of headings, above which LaTeX gets each on several lines
_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "[": "{[}", "]": "{]}", "*": "{*}", "−": "$-$", "±": r"$\pm$"},
}


def number(value: Any, pattern: str) -> str:
    """Text stays as it is, a missing value is blank, and a negative number gets a true minus sign."""
    if isinstance(value, str) or pd.isna(value):
        return value if isinstance(value, str) else ""
    text = f"{value * 1e4:.0f} bps" if pattern == "bps" else pattern.format(value)
    return text.replace("-", "−" if re.search("[1-9]", text) else "")


def formatted(frame: pd.DataFrame, formats: Formats, errors: pd.DataFrame | None) -> list[list[str]]:
    """Rows of text, the header first. A standard error follows its value after ±."""
    patterns = {"": formats} if isinstance(formats, str) else formats
    rows = [[str(frame.index.name or ""), *map(str, frame.columns)]]
    for i, row in enumerate(frame.index):
        rows.append([str(row)])
        for j, column in enumerate(frame.columns):
            pattern = patterns.get(row) or patterns.get(column) or patterns.get("", "{}")
            error = "" if errors is None else number(errors.iat[i, j], _one_more_digit(pattern)).rstrip("%")
            rows[-1].append(number(frame.iat[i, j], pattern) + (f" ±{error}" if error else ""))
    return rows


def _one_more_digit(pattern: str) -> str:
    return re.sub(r"\.(\d)", lambda digits: f".{int(digits[1]) + 1}", pattern)


def csv_text(frame: pd.DataFrame, errors: pd.DataFrame | None, synthetic: bool) -> str:
    if errors is not None:
        frame = pd.concat([frame, errors.dropna(axis=1, how="all").add_suffix(" standard error")], axis=1)
    frame = frame.reset_index(names=frame.index.name or "row", allow_duplicates=True)
    return to_csv(frame.assign(data=SYNTHETIC) if synthetic else frame, "%.8g")


def latex_escape(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in " ".join(text.split()))


def _stacked(text: str) -> str:
    lines = textwrap.wrap(text, 12, break_long_words=False)
    return r"\shortstack[r]{" + r"\\".join(map(latex_escape, lines)) + "}"


def latex_text(rows: list[list[str]], caption: str, label: str, prose: bool) -> str:
    """A table that needs the booktabs and adjustbox packages, and shrinks if it is wider than the text."""
    count = len(rows[0]) - 1
    columns = rf"p{{0.16\linewidth}}*{{{count}}}{{p{{{0.74 / count:.2f}\linewidth}}}}" if prose else "l" + "r" * count
    heading = _stacked if len("".join(rows[0][1:])) > _WIDE else latex_escape
    cells = [[latex_escape(rows[0][0]), *map(heading, rows[0][1:])], *(map(latex_escape, row) for row in rows[1:])]
    header, *body = (" & ".join(row) + r" \\" for row in cells)
    lines = [
        "% Needs \\usepackage{booktabs,adjustbox}",
        r"\begin{table}",
        r"\centering",
        rf"\caption{{{latex_escape(caption)}}}",
        rf"\label{{tab:{label}}}",
        r"\begin{adjustbox}{max width=\linewidth}",
        rf"\begin{{tabular}}{{{columns}}}",
        *(r"\toprule", header, r"\midrule", *body, r"\bottomrule"),
        r"\end{tabular}",
        r"\end{adjustbox}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
