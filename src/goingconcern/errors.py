"""How the package tells a user that input is wrong, or that it was interpreted."""

import difflib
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


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy for a misspelt name: the nearest choice, or else all of them."""
    names = list(choices)
    nearest = difflib.get_close_matches(word, names, n=1, cutoff=0.7)
    return f"did you mean {nearest[0]}?" if nearest else f"use one of: {', '.join(names)}"
