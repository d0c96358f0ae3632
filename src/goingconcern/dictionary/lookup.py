"""Which declarations describe each result and each command's table."""

from fnmatch import fnmatchcase
from typing import NamedTuple

from goingconcern.dictionary import chandler, ma, plans, province
from goingconcern.dictionary.sources import ANNUITIES, LABELS, SCORES, TOTALS, TRANSITION
from goingconcern.dictionary.units import Column, Declared

_SOLVED = (ma.SOLVED, ma.POLICY)
_OUTCOMES = (province.OUTCOMES, province.COSTS)
# By the name of a file in results/data, in which * stands for any text. The first that fits is the one. Where two
# groups declare a column, so is the first of those. Every file may have LABELS too.
FILES: dict[str, tuple[Declared, ...]] = {
    "annuity_blocks annuity_examples annuity_history annuity_quotes": (ANNUITIES,),
    "calibration": (ma.CALIBRATION,),
    "decomposition selection": (chandler.DECOMPOSITION,),
    "discount_rates": (ma.DISCOUNT_RATES, ma.POLICY),
    "estimate_curves formula_errors": (chandler.ESTIMATES,),
    "fans": (ma.FANS,),
    "filings synthetic_filings": (chandler.FILINGS, chandler.AGES),
    "formulas": (ma.FORMULAS, *_SOLVED),
    "method_error method_error_cases true_decomposition": (chandler.METHOD_ERROR, chandler.DECOMPOSITION),
    "ontario_example ontario_pfads": (plans.FUNDING, plans.VALUATIONS),
    "ontario_transition": (TRANSITION,),
    "peer_review pfad_grid pfads reserve_map review_proposals robustness": _SOLVED,
    "pension_forms": (chandler.FORMS,),
    "plan_designs": (chandler.DESIGNS,),
    "prescribed_pfads": (ma.PRESCRIBED, ma.POLICY),
    "province_break_even": (province.BREAK_EVEN,),
    "province_expected_loss": (province.EXPECTED_LOSS,),
    "province_members": (province.LOSSES,),
    "province_pfad": (province.EQUIVALENT_PFAD, *_OUTCOMES),
    "province_plan_types province_plans": (province.PLAN_TYPES, *_OUTCOMES),
    "province_reform": (province.REFORM,),
    "province_sensitivity": (province.EFFECT, *_OUTCOMES),
    "regime_choices": (ma.REGIME_CHOICES, ma.RATIOS, province.COSTS),
    "regimes": (ma.REGIMES,),
    "rule_levers rule_sweep_cases rule_sweeps": (province.RULE_SWEEPS, *_OUTCOMES),
    "scenarios": (ma.SCENARIOS,),
    "sensitivities": (chandler.SENSITIVITIES, chandler.AGES),
    "settlement settlement_cases": (chandler.SETTLEMENT, chandler.DECOMPOSITION),
    "variability variability_cases": (province.VARIABILITY,),
    "*_comparison province_blind_test province_tests": (province.COMPARISON,),
    "*_history province_history_cases province_history_causes": (province.HISTORY,),
    "*_own_plans province_opening province_valuations": (plans.VALUATIONS,),
    "*_courses": (province.COURSES,),
    "*_scores left_out": (SCORES,),
    "sweeps sweeps_*": (ma.FUNDED_RATIO, ma.POLICY),
}
COMMANDS: dict[str, tuple[Declared, ...]] = {
    "annuity-factor annuity-rate revalue": (plans.RATES,),
    "calibrate": (ma.CALIBRATION,),
    "decompose": (chandler.DECOMPOSITION,),
    "funding": (plans.FUNDING,),
    "pfad": _SOLVED,
    "project": (plans.PROJECTION, ma.RATIOS, province.RULE_SWEEPS),
    "simulate": (ma.FUNDED_RATIO, ma.POLICY),
    "value": (plans.MEMBERS, plans.VALUATIONS, chandler.FILINGS, chandler.AGES),
    "run": (TOTALS,),
}
# A column that is named for another with one of these endings is in that one's unit.
ENDINGS = {
    "_change": "Change from the old or base rules in: {}",
    "_change_error": "Standard error of the change from the base rules in: {}",
    "_sampling_sd": "Deviation over replications of 1,000 paths of: {}",
    "_true": "From revaluing the members, and not by estimate: {}",
}


class Declaration(NamedTuple):
    group: Declared
    name: str  # in that group, where it may be a pattern
    ending: str = ""


def declaration(name: str, groups: tuple[Declared, ...]) -> Declaration | None:
    """Return where a column is declared: by its name, as another's with an ending, or by a pattern."""
    for group in groups:
        if name in group:
            return Declaration(group, name)
    for ending in ENDINGS:
        if name.endswith(ending) and (base := declaration(name.removesuffix(ending), groups)):
            return base._replace(ending=ending)
    by_pattern = (Declaration(group, pattern) for group in groups for pattern in group if fnmatchcase(name, pattern))
    return next(by_pattern, None)


def groups_of(table: str) -> tuple[Declared, ...]:
    """Return the declarations for a file, by its name without the suffix, or for a command."""
    for names, groups in (FILES | COMMANDS).items():
        if any(fnmatchcase(table, pattern) for pattern in names.split()):
            return (*groups, LABELS)
    return ()


def column_of(table: str, name: str) -> Column | None:
    """Return the declaration of a column of a file or a command. A user's own has none."""
    found = declaration(name, groups_of(table))
    if found is None:
        return None
    column = found.group[found.name]
    return column._replace(description=ENDINGS.get(found.ending, "{}").format(column.description))
