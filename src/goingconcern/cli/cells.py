"""Results as people read them: ratios as percentages, and dollars whole."""

import re
from typing import TYPE_CHECKING

from goingconcern.errors import printable
from goingconcern.exhibits.tables import number

if TYPE_CHECKING:
    import pandas as pd

# The first pattern that is found in a column's name gives its format.
_FORMATS = {
    r"\.": "{:,.6g}",  # a key of a rule file
    r"(^|_)year$|^row$": "{:.0f}",
    r"^(age|amortization)$": "{:.4g}",
    r"duration|expectancy|age$|service$|hedge_ratio": "{:.2f}",
    r"^pfad|^non_fixed_income$|rate$|spread|yield|scale$|drift|inflation|standard_error|^(mu|sigma)": "{:.2%}",
    r"^surplus_(threshold|limit)|ratio|share$|pass_through": "{:.1%}",
    r"liability|cost|payment|contribution|surplus|deficiency|top_up|relief": "${:,.0f}",
    r"fund$|credit|assets|expenses|loss": "${:,.0f}",
    r"median|^mean|^sd|p\d\d$|^p_|equity|confidence|threshold|shortfall|rise$|floor|growth": "{:.1%}",
    r"^(aggregate|mortality|indexation|salary|discount|residual)$": "{:+.1%}",
    r"count$|paths$|observations|^(claims|match|miss|erratum|not_tested)$": "{:,.10g}",
}
_HEADINGS = {
    "plan_id": "Plan",
    "sd": "Standard deviation",
    "p_under": "Chance below the band",
    "p_over": "Chance above the band",
    "p_funded": "Chance fully funded",
    "contribution_mean": "Mean contribution",
}


def _format_of(name: str) -> str:
    if name.startswith("theta") or name.endswith("factor"):
        return "{:.4f}"
    return next((form for pattern, form in _FORMATS.items() if re.search(pattern, name)), "{:,.6g}")


def _cell(value: object, form: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, int | float):
        return number(value, form).replace("$−", "−$")
    return printable(str(value))


def heading(name: str) -> str:
    if "." in name:
        return name.replace(".", ". ")  # so that it can wrap
    words = re.sub(r"p0?(\d+)$", r"\1th percentile", name).replace("_", " ").capitalize()
    return _HEADINGS.get(name, re.sub("[Pp]fad", "PfAD", words))


def readable(frame: "pd.DataFrame") -> dict[str, list[str]]:
    """Each column as text. The `value` of an explanation takes its format from the row's `step`."""
    columns = {}
    for name, values in frame.items():
        kinds = frame.step if name == "value" and "step" in frame else [str(name)] * len(frame)
        forms = {kind: _format_of(kind) for kind in set(kinds)}
        columns[str(name)] = [_cell(value, forms[kind]) for value, kind in zip(values.tolist(), kinds, strict=True)]
    return columns
