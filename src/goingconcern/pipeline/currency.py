"""Whether a result is current. This module alone decides: the run, the report, the manifest and `verify` all ask it.

A finished job leaves a receipt: its settings, its libraries' versions, and the checksum of each file of its code, of
each that it read and of each that it wrote. A result is current if all that still holds, and what it read is current.
Dates play no part, so a file restored from an older copy is a change, and a touched one is none.
"""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import cache
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any

from goingconcern.errors import some
from goingconcern.files import checksum, files_in, write_text
from goingconcern.pipeline.layout import RESULTS, located, portable
from goingconcern.schema import flattened

LIBRARIES = ("numpy", "pandas", "pyarrow", "numba", "matplotlib", "pymort")
Checksums = dict[str, str | None]  # by portable name; None for a file that is missing


@dataclass(frozen=True)
class Task:
    """One job, as its rule declares it now. Inputs and outputs are by their names in the rule."""

    name: str
    rule: str
    settings: Mapping[str, Any]
    code: tuple[Path, ...]
    inputs: Mapping[str, tuple[Path, ...]]
    outputs: Mapping[str, tuple[Path, ...]]
    own: bool = False  # the study's, and not the package's
    more_inputs: bool = False  # functions name others, which are known from its receipt alone
    temporary: frozenset[Path] = frozenset()  # outputs that Snakemake removes after use

    @property
    def reads(self) -> list[Path]:
        return list(chain(*self.inputs.values()))

    @property
    def writes(self) -> list[Path]:
        return [path for path in chain(*self.outputs.values()) if path not in self.temporary]


@dataclass(frozen=True)
class Receipt:
    rule: str
    own: bool
    settings: dict[str, Any]
    libraries: dict[str, str]
    code: Checksums
    inputs: Checksums
    outputs: Checksums


def read_receipt(path: Path) -> Receipt | None:
    """Return a receipt, or None if it is missing or damaged."""
    try:
        found = json.loads(path.read_bytes())
        parts = (dict(found[name]) for name in ("settings", "libraries", "code", "inputs", "outputs"))
        return Receipt(str(found["rule"]), bool(found["own"]), *parts)
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return None


@cache
def _libraries() -> dict[str, str]:
    return {name: version(name) for name in LIBRARIES}


@cache
def _checksum_of_version(path: Path, *version: int) -> str:
    return checksum(path)


def _checksum(path: Path) -> str | None:
    """Return a file's checksum. It is read once in a process, unless it changes, which always moves its `ctime`."""
    try:
        found = path.stat()
        return _checksum_of_version(path, found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns)
    except OSError:
        return None


def _checksums(paths: Iterable[Path]) -> Checksums:
    return {portable(file): _checksum(file) for path in paths for file in files_in(path)}


def _differing(then: Mapping[str, Any], now: Mapping[str, Any]) -> list[str]:
    return [name for name in dict.fromkeys([*then, *now]) if then.get(name) != now.get(name)]


def _shown(name: str) -> str:
    return name.removeprefix(f"{RESULTS}/")


class Currency:
    """What is current at one moment. `maker` gives the task that makes a file, or None for a source."""

    def __init__(self, folder: Path, maker: Callable[[Path], Task | None]) -> None:
        self._folder, self._maker = folder, maker
        self._causes: dict[str, list[str]] = {}

    def receipt_of(self, task: Task) -> Path:
        return self._folder / f"{task.name}.json"

    def is_current(self, task: Task) -> bool:
        return not self.causes(task)

    def causes(self, task: Task) -> list[str]:
        """Return a line for each thing that keeps a task's results from being current, here or in what they rest on."""
        if task.name not in self._causes:
            self._causes[task.name] = []  # Snakemake reports a cycle
            receipt = read_receipt(self.receipt_of(task))
            reads = task.reads + ([*map(located, receipt.inputs)] if receipt and task.more_inputs else [])
            makers = {path: maker for path in reads if (maker := self._maker(path))}
            earlier = {path: self.causes(maker) for path, maker in makers.items()}
            # A result that is not current explains itself, and would only be blamed again by all that read it.
            explained = [portable(path) for path, causes in earlier.items() if causes]
            own = self._faults(task, receipt, reads, explained)
            self._causes[task.name] = list(dict.fromkeys(chain(*earlier.values(), own)))
        return self._causes[task.name]

    def _inputs(self, paths: Iterable[Path]) -> Checksums:
        """Return the checksums of inputs. One that Snakemake removes after use is judged by its maker alone."""
        found: Checksums = {}
        for path in paths:
            maker = self._maker(path)
            found |= {portable(path): None} if maker and path in maker.temporary else _checksums([path])
        return found

    def _faults(self, task: Task, receipt: Receipt | None, reads: list[Path], explained: list[str]) -> Iterator[str]:
        subject = _shown(portable(next(chain(*task.outputs.values()))))
        if receipt is None:
            yield f"{subject}: its receipt is missing or damaged: {self._folder.name}/{self.receipt_of(task).name}"
            return
        written = _checksums(task.writes)
        for name in dict.fromkeys([*receipt.outputs, *written]):
            if name not in written and located(name).exists():
                yield f"{_shown(name)}: its rule no longer makes it"
            elif written.get(name) is None:
                yield f"{_shown(name)}: missing"
            elif written[name] != receipt.outputs.get(name):
                yield f"{_shown(name)}: altered since the run made it"
        settings = (dict(flattened(each)) for each in (receipt.settings, task.settings))
        if keys := _differing(*settings) or _reordered(receipt.settings, task.settings):
            yield f"{subject}: made with other settings than config.yaml and its rule now give: {some(keys)}"
        changed = _differing(receipt.code, _checksums(task.code)) + _differing(receipt.inputs, self._inputs(reads))
        for name in changed:
            if not any(Path(name).is_relative_to(known) for known in explained):
                yield f"{subject}: {_shown(name)} has changed since it was made"
        for name in _differing(receipt.libraries, _libraries()):
            yield f"{subject}: made with {name} {receipt.libraries.get(name)}, not {_libraries().get(name)}"

    @contextmanager
    def making(self, task: Task) -> Iterator[None]:
        """Withdraw a task's receipt while it runs. It gets a new one if it succeeds and nothing changed under it."""
        self.receipt_of(task).unlink(missing_ok=True)
        code, inputs = _checksums(task.code), self._inputs(task.reads)
        yield
        if (code, inputs) == (_checksums(task.code), self._inputs(task.reads)):
            receipt = Receipt(
                task.rule, task.own, dict(task.settings), _libraries(), code, inputs, _checksums(task.writes)
            )
            write_text(self.receipt_of(task), json.dumps(asdict(receipt), indent=1, ensure_ascii=False) + "\n")


def _reordered(then: Mapping[str, Any], now: Mapping[str, Any]) -> list[str]:
    """Return the settings that differ in nothing but order or emptiness. Order sets that of a result's rows."""
    return _differing(*({name: json.dumps(value) for name, value in each.items()} for each in (then, now)))
