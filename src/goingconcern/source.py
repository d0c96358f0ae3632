"""Which of the package's files a piece of code rests on. A job's receipt lists them."""

import json
import re
from functools import cache
from pathlib import Path

from goingconcern.errors import InputError
from goingconcern.files import PACKAGE

_IMPORT = re.compile(r"^\s*(?:from|import) goingconcern\b((?:\.\w+)*)(?: import (\([^)]*\)|.*))?", re.MULTILINE)


def source_of(path: Path) -> str:
    """Return the text of a script, or of a notebook's cells."""
    if path.suffix != ".ipynb":
        return path.read_text(encoding="utf-8")
    try:
        return "\n".join("".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"])
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path}: not a readable notebook; save it again from Jupyter, or move it away") from None


@cache
def _imports(path: Path) -> frozenset[Path]:
    source = source_of(path)
    found = set()
    for module, names in _IMPORT.findall(source):
        base = PACKAGE.joinpath(*module.split(".")[1:])
        imported = re.findall(r"\w+", names)
        found |= {base.with_suffix(".py"), *(base / f"{name}.py" for name in imported)}
        # A user's code imports the public functions, and this file names the home of each.
        public = [name for name in imported if name != "__version__" and not (base / name).with_suffix(".py").exists()]
        if not module and (public or not imported):
            found.add(PACKAGE / "__init__.py")
    return frozenset(file for file in found if file.is_file())


def code_of(*entry_points: Path) -> set[Path]:
    """Return scripts or notebooks, with every module of the package that they import, directly or not."""
    found, waiting = set(), list(entry_points)
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += _imports(path)
    return found
