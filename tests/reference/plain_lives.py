"""Mortality and annuities one life and one year at a time, straight from pymort. It shares no code with the package."""

import warnings
from functools import cache

from pymort import MortXML

# Table ids for males and females, the base year, and the ids of the improvement scale.
TABLES = {
    "gam83": ((826, 825), 1983, (924, 923)),
    "up94": ((833, 832), 1994, (924, 923)),
    "cpm2014_combined": ((2790, 2791), 2014, (2798, 2799)),
    "cpm2014_private": ((2794, 2795), 2014, (2798, 2799)),
    "cpm2014_public": ((2792, 2793), 2014, (2798, 2799)),
}
MALE, FEMALE = 0, 1


@cache
def published(table_id):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return MortXML.from_id(table_id).Tables[0].Values["vals"].to_dict()


@cache
def death_rate(table, sex, age, year):
    ids, base_year, scales = TABLES[table]
    rate, scale = published(ids[sex]).get(age, 1.0), published(scales[sex])
    if rate == 1:
        return 1.0
    for later in range(base_year + 1, year + 1):
        rate *= 1 - (scale[age, min(later, 2030)] if base_year == 2014 else scale[age])
    return rate


@cache
def survival(table, sex, age, year, generational=True, factor=1.0):
    chances = [1.0]
    for t in range(121 - age):
        rate = death_rate(table, sex, age + t, year + t * generational)
        chances.append(chances[-1] * (0 if rate == 1 else 1 - min(1, rate * factor)))
    return chances


def annuity(payments, rate):
    """Woolhouse's value of a monthly pension in advance, from the expected yearly rate of payment at each year."""
    return sum(paid / (1 + rate) ** t for t, paid in enumerate(payments)) - 11 / 24 * payments[0]
