"""Leaves an executed notebook so that a copy can be changed and run, without touching the study's results."""

import ast
from collections.abc import Mapping
from typing import Any

_FINDER = "from goingconcern.exhibits.folders import study_folder"
# The workflow runs a user's notebook in the study's folder, with its output folder made.
_AS_IN_THE_WORKFLOW = 'os.chdir(study_folder("."))\nos.makedirs(output_dir, exist_ok=True)'


def _with_values(source: str, values: Mapping[str, str]) -> str:
    """Return a cell in which these names are assigned these expressions, where it assigned them or else at its end."""
    try:
        statements = ast.parse(source).body
    except SyntaxError:  # such as one of IPython's magics
        statements = []
    lines, left = source.splitlines(), dict(values)
    for statement in reversed(statements):
        targets = [statement.target] if isinstance(statement, ast.AnnAssign) else getattr(statement, "targets", [])
        name = ast.unparse(targets[0]) if len(targets) == 1 else ""
        is_alone = sum(other.lineno == statement.lineno for other in statements) == 1
        if name in left and is_alone and statement.end_lineno:
            comment = lines[statement.end_lineno - 1].encode()[statement.end_col_offset :].decode()
            lines[statement.lineno - 1 : statement.end_lineno] = [f"{name} = {left.pop(name)}{comment}"]
    return "\n".join([*lines, *(f"{name} = {value}" for name, value in left.items())])


def make_reusable(notebook: Any, name: str, parameters: Mapping[str, Any]) -> None:
    """Put the run's parameters in the notebook's own cell, in place of the cell that papermill injects after it.

    Its folders are found from wherever in the study a copy lies, and it writes to `reused/<name>`.
    """
    cells = notebook["cells"]
    tagged = {tag: cell for cell in reversed(cells) for tag in cell["metadata"].get("tags", ())}
    if "injected-parameters" not in tagged:
        return
    cell = tagged.get("parameters", tagged["injected-parameters"])
    source = cell["source"] if "parameters" in tagged else ""
    values = {key: repr(value) for key, value in parameters.items()}
    values |= {"data_dir": 'study_folder("results/data")', "output_dir": f'study_folder("reused/{name}")'}
    cell["source"], cell["metadata"]["tags"] = _with_values(source, values), ["parameters"]
    if _FINDER not in source:
        cell["source"] = f"import os\n\n{_FINDER}\n\n{cell['source']}\n{_AS_IN_THE_WORKFLOW}"
    cells[:] = [each for each in cells if "injected-parameters" not in each["metadata"].get("tags", ())]
