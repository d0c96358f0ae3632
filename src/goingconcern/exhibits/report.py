"""The HTML report: one page for the scorecard and exhibits, and one for each executed notebook."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from markupsafe import Markup
from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from goingconcern.exhibits.catalogue import catalogue
from goingconcern.exhibits.html import render


def report_pages(
    results: Path,
    scores: pd.DataFrame,
    totals: Mapping[str, pd.DataFrame],
    run: Mapping[str, Any],
    departures: list[str],
) -> dict[str, str]:
    """Each page's HTML, by file name. No page loads anything from outside `results`."""
    chapters = list(catalogue().values())
    records = {c.id: json.loads((results / c.id / "exhibits.json").read_text(encoding="utf-8")) for c in chapters}
    pages = {
        "index.html": render(
            "index.html",
            chapters=chapters,
            records=records,
            claims=scores.to_dict("records"),
            totals={by: table.to_dict("records") for by, table in totals.items()},
            run=run,
            departures=departures,
        )
    }
    exporter = HTMLExporter(
        template_name="basic", exclude_input_prompt=True, exclude_output_prompt=True, exclude_anchor_links=True
    )
    for chapter in chapters:
        body, _ = exporter.from_filename(str(results / chapter.id / "notebook.ipynb"))
        highlighting = Markup(HtmlFormatter().get_style_defs(".highlight"))
        pages[f"{chapter.id}.html"] = render(
            "notebook.html", chapter=chapter, body=Markup(body), highlighting=highlighting
        )
    return pages
