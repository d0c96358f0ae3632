"""Which results are current: each job leaves a receipt beside its stamp, naming the files that it made under it."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path

from goingconcern.files import write_text


def _receipt(stamp: Path, outputs: Sequence[Path]) -> Path:
    return stamp.with_name(f"{outputs[0].stem}.receipt")  # a step with a wildcard has several jobs


def begin(stamp: Path, outputs: Sequence[Path]) -> None:
    """Forget what a job made before, and the stamps that it ran under."""
    for old in {*stamp.parent.glob("*.stamp"), _receipt(stamp, outputs)} - {stamp}:
        old.unlink(missing_ok=True)


def sign(stamp: Path, outputs: Sequence[Path]) -> None:
    write_text(_receipt(stamp, outputs), json.dumps({"stamp": stamp.name, "outputs": list(map(str, outputs))}))


def current_files(directory: Path, stamps: Iterable[str]) -> set[str]:
    """Return the files that exist and were made under these stamps. All paths are from `directory`."""
    found = set()
    for stamp in map(directory.joinpath, stamps):
        for path in stamp.parent.glob("*.receipt"):
            receipt = json.loads(path.read_bytes())
            if receipt["stamp"] == stamp.name:
                found |= {name for name in receipt["outputs"] if (directory / name).exists()}
    return found
