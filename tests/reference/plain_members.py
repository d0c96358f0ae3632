"""A plan valued one member and one year at a time, from docs/valuing.md. It shares no code with the package."""

import plain_lives

SEXES = {"M": (plain_lives.MALE, plain_lives.FEMALE), "F": (plain_lives.FEMALE, plain_lives.MALE)}


def value_from(member, start, plan, table, discount):
    """Today's value of a pension of 1 from age `start`. Death before then pays its value, so it releases nothing."""
    wait, terms = start - member["age"], plan["benefits"]
    year = plan["valuation_date"].year + 1 + wait
    own, spouse = (plain_lives.survival(table, sex, start, year) for sex in SEXES[member["sex"]])
    paid = [a + terms["survivor_share"] * (1 - a) * b for a, b in zip(own, spouse, strict=True)]
    return sum(
        p * (1 + terms["indexation"]) ** t * discount(wait + t) for t, p in enumerate(paid)
    ) - 11 / 24 * discount(wait)


def early(age, unreduced_age, reduction):
    return 1 if age >= unreduced_age else 1 - reduction * (unreduced_age - age) if age >= 55 else 0


def accrued(member, plan):
    if member["status"] != "active":
        return member["pension"]
    terms, growth = plan["benefits"], plan["going_concern"]["salary_scale"]
    years = min(member["service"], terms["averaging_years"])
    return terms["accrual"] * member["service"] * member["salary"] / (1 + growth) ** ((years - 1) / 2)


def going_concern(member, plan):
    """The liability, and the normal cost."""
    basis, terms, age = plan["going_concern"], plan["benefits"], member["age"]

    def value(start):
        return value_from(
            member, max(start, age), plan, basis["mortality"], lambda t: (1 + basis["discount_rate"]) ** -t
        )

    pension, deferred = accrued(member, plan), value(terms["leaver_unreduced_age"])
    if member["status"] != "active":
        return pension * (deferred if member["status"] == "deferred" else value(age)), 0
    staying, parts = 1, []
    for leaves in range(age, max(age, 65) + 1):
        share = early(leaves, terms["unreduced_age"], terms["reduction"])
        if leaves >= 65 or share == 1:
            rate = 1 if leaves >= 65 else basis["unreduced_retirement"]
        else:
            rate = (
                basis["early_retirement"]
                if leaves >= 55
                else basis["withdrawal"] * (1 - basis["withdrawal_decline"]) ** (leaves - 25)
            )
        worth = value(leaves) if leaves >= terms["leaver_unreduced_age"] else max(share * value(leaves), deferred)
        parts.append(staying * rate * pension * (1 + basis["salary_scale"]) ** (leaves - age) * worth)
        staying *= 1 - rate
    return sum(parts), sum(parts[1:]) / member["service"]


def solvency(member, plan):
    """With grow-in at 55 points: an annuity from 55, and before that a commuted value."""
    basis, terms, age = plan["solvency"], plan["benefits"], member["age"]

    def bought(start):
        return value_from(
            member, max(start, age), plan, basis["mortality"], lambda t: (1 + basis["annuity_purchase_rate"]) ** -t
        )

    def commuted(start):
        select, ultimate = 1 + basis["cv_select_rate"], 1 + basis["cv_ultimate_rate"]
        return value_from(
            member, start, plan, basis["mortality"], lambda t: select ** -min(t, 10) * ultimate ** -max(t - 10, 0)
        )

    def share(start):
        grown_in = member["status"] == "active" and age + member["service"] >= 55
        leaver = early(start, terms["leaver_unreduced_age"], terms["leaver_reduction"])
        return max(leaver, grown_in * early(start, terms["unreduced_age"], terms["reduction"]))

    if member["status"] == "pensioner":
        return member["pension"] * bought(age)
    if age >= 55:
        return accrued(member, plan) * max(share(age) * bought(age), bought(terms["leaver_unreduced_age"]))
    return accrued(member, plan) * max(share(start) * commuted(start) for start in range(55, 66))
