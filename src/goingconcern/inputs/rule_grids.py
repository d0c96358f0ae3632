"""A grid of rule files: one file, with each combination of other values for some of its keys."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from goingconcern.errors import InputError, notify
from goingconcern.funding.rules import Rules
from goingconcern.funding.variants import LabelledRules
from goingconcern.inputs.data_files import DataFiles
from goingconcern.province.settings import Vary


def _nested(point: Mapping[str, Any]) -> dict[str, Any]:
    """Return dotted keys as a rule file would hold them."""
    changes: dict[str, Any] = {}
    for key, value in point.items():
        *sections, last = key.split(".")
        within = changes
        for section in sections:
            within = within.setdefault(section, {})
        within[last] = value
    return changes


def _as_read(rules: Rules, key: str, given: Any) -> Any:
    """Return the value as the rules hold it, so that `85%` is 0.85. What is no single value stays as text."""
    found: Any = rules
    for part in key.split("."):
        part = "open" if part == "value" else part  # one value for open and closed plans
        found = found.get(part) if isinstance(found, dict) else getattr(found, part, None)
    return found if isinstance(found, bool | int | float | str) else "null" if given is None else str(given)


def grid_points(vary: Vary) -> list[dict[str, Any]]:
    """Return each combination of the values, as they were given. The last key changes fastest."""
    return [dict(zip(vary, values, strict=True)) for values in product(*vary.values())]


def rule_grid(files: DataFiles, rules: Rules, vary: Vary, place: str) -> list[LabelledRules]:
    """Return the rules at each of `grid_points`, labelled with its values."""
    if rules.change and not any(key.startswith("change") for key in vary):
        notify(f"{place}: only the rules before {rules.change.year} are varied; `change.to.KEY` varies those after")
    grid = []
    for point in grid_points(vary):
        changed = files.changed(rules, _nested(point), place)
        grid.append(LabelledRules({key: _as_read(changed, key, value) for key, value in point.items()}, changed))
    if len({tuple(point.labels.values()) for point in grid}) < len(grid):
        raise InputError(f"{place}: a key has the same value twice; list each once")
    for key in vary:  # a column holds one type
        if any(isinstance(labels[key], str) for labels, _ in grid):
            for labels, _ in grid:
                labels[key] = str(labels[key])
    return grid


def variants_at(files: DataFiles, rules: Rules, point: Mapping[str, Any]) -> dict[str, Rules]:
    """Return each of a file's variants with a point's changes. A section that a variant removes stays removed."""
    found = {}
    for name, variant in rules.variants.items():
        removed = {section for section, value in variant if value is None and getattr(rules, section) is not None}
        kept = {key: value for key, value in point.items() if key.split(".")[0] not in removed}
        found[name] = files.changed(variant, _nested(kept), f"variants.{name}")
    return found
