"""The period of a member's amounts: by the row's frequency, or else taken to be a year."""

import re

from goingconcern.errors import notify
from goingconcern.reading.cells import key
from goingconcern.reading.columns import Columns
from goingconcern.reading.fields import words
from goingconcern.reading.meanings import unit_flag
from goingconcern.reading.unit_names import Unit
from goingconcern.reading.units import period_in, split_unit

_PENSIONS = ("pension", "bridge")


def _described(table: Columns) -> tuple[str, ...]:
    """Return the amounts whose frequency the column gives, by its header. A plain `frequency` is that of all."""
    header = words(table.header("frequency"))
    if re.search(r"\b(salary|earnings|payroll|wages?|salaire)\b", header):
        return ("salary",)
    return _PENSIONS if re.search(r"\b(pension|benefit|annuity|payments?|rente)\b", header) else (*_PENSIONS, "salary")


def to_yearly(table: Columns) -> None:
    """Multiply the amounts that it describes by each row's `frequency`, unless their period is stated otherwise."""
    frame, payments = table.frame, table.frame.frequency.astype(float)
    if payments.isna().all():
        return
    for name in filter(table.has, _described(table)):
        for part in table.parts[name]:
            unit, given = table.unit(part), frame[name].notna() & table.filled_from(part)
            if not unit.per_year:
                table.allow_blanks("frequency", "annual", given)
                frame[name] *= payments.where(given).fillna(1)
                table.inferred[part] = Unit(f"{unit.scale or 'dollars'} by frequency", None, ("the frequency column",))
                if (others := given & (payments > 1)).any():
                    notify(
                        f"{table.place}: {name} in row(s) {table.rows(others)} was made yearly, by the row's "
                        f"frequency; if it was yearly already, {table.how_to_settle(name, 'annual')}"
                    )
            elif (others := given & payments.notna() & (payments != unit.per_year)).any() and unit.is_from_a_line:
                notify(
                    f"{table.place}: {unit.origins[-1]} gives the period of {name}, so the frequency in row(s) "
                    f"{table.rows(others)} is not used; remove whichever is wrong"
                )


def need_frequency(table: Columns) -> None:
    """Say that a row's frequency matters only beside an amount that it describes, and that states no period."""
    if table.has("frequency"):
        unstated = [
            n for n in filter(table.has, _described(table)) if not all(table.unit(p).per_year for p in table.parts[n])
        ]
        table.need_only("frequency", table.frame[unstated].notna().any(axis=1))


def mention_assumed(table: Columns, doubted: set[str]) -> None:
    """Give one notice of the pensions that state no period. Our own name for one says yearly, unless others differ.

    The fields in `doubted` have had a notice of their unit already.
    """
    others_differ = any((period_in(header)[1] or 1) > 1 for header in table.sheet.header)
    assumed = {}
    for name in (name for name in _PENSIONS if table.has(name) and name not in doubted):
        for part in table.parts[name]:
            is_own = key(split_unit(table.header(part))[0]) == name and not others_differ
            is_given = table.frame[name].gt(0) & table.filled_from(part) & table.frame.monthly_pension.isna()
            if is_given.any() and not (is_own or table.unit(part).per_year or part in table.inferred):
                assumed[table.header(part)] = name
    if assumed:
        flags = " ".join(unit_flag(name, "monthly") for name in dict.fromkeys(assumed.values()))
        notify(
            f"{table.place}: no period is stated for {' and '.join(map(repr, assumed))}, so a year is assumed. To "
            f"settle it, put `annual` or `monthly` in the header or, if it is monthly, set `units` or add {flags}"
        )
