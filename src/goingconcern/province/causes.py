"""A replay again, each time without one of the things that were added to bring it nearer to life."""

from dataclasses import replace

from goingconcern.forecast.course import Course
from goingconcern.forecast.world import World
from goingconcern.province.history import Replay

CAUSES = (
    "Members age",
    "Bonds earn a spread",
    "Plans adopt new rules as they file",
    "Settlement spreads change",
    "Plans have their own gains and losses",
)


def without_each(replay: Replay, guided: World) -> dict[str, Replay]:
    """Return the replay without each cause.

    `guided` is the history with no change in spreads after the guidance ends.
    """
    book, reform = replay.book, replay.reform
    others = (
        replace(replay, book=book.changed(Course.unaged)),
        replace(replay, book=book.with_rows(book.frame.assign(bond_spread=0.0))),
        replace(replay, reform=replace(reform, adoption=()) if reform else None),
        replace(replay, world=guided),
        replace(replay, own_returns=0.0, own_liabilities=0.0),
    )
    return dict(zip(CAUSES, others, strict=True))
