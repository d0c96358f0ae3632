"""How the package tells a user that input is wrong, or that it was interpreted."""

import difflib
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the file, the place and the remedy."""


class Notice(UserWarning):
    """Input was accepted, but read in a way that its owner should know about."""


def notify(message: str) -> None:
    warnings.warn(message, Notice, stacklevel=2)


@contextmanager
def collect_notices() -> Iterator[list[str]]:
    """Gather the notices raised inside the block; the list is filled when the block ends."""
    notices: list[str] = []
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", Notice)
            yield notices
    finally:
        notices.extend(dict.fromkeys(str(w.message) for w in caught if w.category is Notice))
        for other in caught:
            if other.category is not Notice:
                warnings.warn_explicit(other.message, other.category, other.filename, other.lineno)


def printable(text: str) -> str:
    """Text that cannot move the cursor or recolour a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


@contextmanager
def reported() -> Iterator[None]:
    """Print the block's notices on standard error, and turn bad input into its message and exit code 2."""
    failure = ""
    with collect_notices() as notices:
        try:
            yield
        except InputError as error:
            failure = str(error)
    for notice in notices:
        tell(f"notice: {notice}")
    if failure:
        for line in failure.split("\n"):
            tell(f"error: {line}")
        sys.exit(2)


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy for a misspelt name: the nearest choice, or else all of them."""
    names = list(choices)
    nearest = difflib.get_close_matches(word, names, n=1, cutoff=0.7)
    return f"did you mean {nearest[0]}?" if nearest else f"use one of: {', '.join(names)}"
