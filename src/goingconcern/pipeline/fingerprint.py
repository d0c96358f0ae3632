"""A digest of everything that a rule's result depends on, so that no change leaves a stale result.

Contents are hashed, not dates compared: a file restored from an older copy counts as a change, a mere touch does not.
"""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from goingconcern.files import checksum

LIBRARIES = ("numpy", "pandas", "pyarrow", "numba", "matplotlib", "pymort")


@cache
def library_versions() -> dict[str, str]:
    return {name: version(name) for name in LIBRARIES}


_checksum = cache(checksum)


def fingerprint(files: Iterable[Path], settings: str) -> str:
    contents = sorted({f"{path.name} {_checksum(path)}" for path in files})
    return hashlib.sha256(json.dumps([contents, settings, library_versions()]).encode()).hexdigest()
