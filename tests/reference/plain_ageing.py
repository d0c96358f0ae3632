"""A closed plan's members aged one by one and year by year, from docs/projecting.md.

It shares no code with the package. A member is a dictionary, as `plain_members` takes them.
`certain` holds what is left of dead members' guarantees.
"""

import datetime as dt
from collections import defaultdict

import plain_lives
import plain_members
from plain_members import SEXES

FORM = ("status", "sex", "age", "spouse_age", "survivor_share", "guarantee_years", "bridge")


def dated(plan, years):
    return plan | {"valuation_date": dt.date(plan["valuation_date"].year + years, 12, 31)}


def increase(plan):
    return plan["benefits"]["indexation"] + plan["benefits"].get("cpi_share", 0) * 0.02


def pensioner(member, plan, count, pension, bridge=0):
    guarantee = plan["benefits"].get("guarantee_years", 0)
    return member | {
        "status": "pensioner",
        "count": count,
        "pension": pension,
        "bridge": bridge,
        "guarantee_years": guarantee,
    }


def after_exits(member, plan):
    """At the start of a year."""
    terms, basis, age = plan["benefits"], plan["going_concern"], member["age"]
    if member["status"] == "deferred" and age >= terms["leaver_unreduced_age"]:
        return [pensioner(member, plan, member["count"], member["pension"])]
    if member["status"] != "active":
        return [member]

    def value(start):
        rate = basis["discount_rate"]
        return plain_members.value_from(
            member, start, plan, basis["mortality"], lambda t: (1 + rate) ** -t, increase(plan)
        )

    leaving = member["count"] * plain_members.exit_rate(plan, age, member["service"])
    share, pension = plain_members.on_retirement(terms, age, member["service"]), plain_members.accrued(member, plan)
    if share == 1 or age >= terms["leaver_unreduced_age"]:
        left = pensioner(member, plan, leaving, pension, terms.get("bridge", 0) * (share == 1))
    elif share:
        left = pensioner(member, plan, leaving, pension * max(share, value(terms["leaver_unreduced_age"]) / value(age)))
    else:
        left = member | {"status": "deferred", "count": leaving, "pension": pension}
    return [left, member | {"count": member["count"] - leaving}]


def a_year_on(member, plan, inflation):
    """Who is left, with the guaranteed pensions of those who died, as (years left, amount)."""
    terms, basis, year = plan["benefits"], plan["going_concern"], plan["valuation_date"].year + 1
    lives = zip(SEXES[member["sex"]], (member["age"], member["spouse_age"]), strict=True)
    dies, spouse_dies = (plain_lives.death_rate(basis["mortality"], sex, age, year) for sex, age in lives)
    older, count = member | {"age": member["age"] + 1, "spouse_age": member["spouse_age"] + 1}, member["count"]
    if member["status"] != "pensioner":
        older["count"] = count * (1 - dies) if terms.get("death_benefit") == "none" else count
        if member["status"] == "active":
            older["salary"] *= (1 + basis["salary_scale"]) * (1 + inflation) / 1.02
            older["service"] += 1
        return [older], []
    pension = member["pension"] * (1 + terms["indexation"] + terms.get("cpi_share", 0) * inflation)
    share, left = member["survivor_share"], max(member["guarantee_years"] - 1, 0)
    older |= {"pension": pension, "guarantee_years": left, "bridge": member["bridge"] * (older["age"] < 65)}
    alone = {"survivor_share": 0, "spouse_age": older["age"]}
    widowed = {"sex": "MF".replace(member["sex"], ""), "age": older["spouse_age"], "spouse_age": older["spouse_age"]}
    return [
        older | {"count": count * (1 - dies) * (1 - spouse_dies)},
        older | alone | {"count": count * (1 - dies) * spouse_dies},
        older | alone | widowed | {"count": count * dies * (1 - spouse_dies), "pension": share * pension, "bridge": 0},
    ], [(left, count * dies * pension * (1 - share * (1 - spouse_dies)))]


def merged(members):
    totals = defaultdict(lambda: [0, 0])
    for member in members:
        if member["status"] != "active" and member["count"] * member["pension"] > 0 and member["age"] <= 115:
            total = totals[tuple(member[name] for name in FORM)]
            total[0], total[1] = total[0] + member["count"], total[1] + member["count"] * member["pension"]
    rest = [
        dict(zip(FORM, form, strict=True)) | {"count": n, "pension": paid / n} for form, (n, paid) in totals.items()
    ]
    return [member for member in members if member["status"] == "active" and member["count"] > 0] + rest


def in_pay(members, certain):
    paid = [
        member["count"] * (member["pension"] + member["bridge"])
        for member in members
        if member["status"] == "pensioner"
    ]
    return sum(paid) + sum(amount for _, amount in certain)


def aged(members, plan, inflation):
    """For each year: the plan as dated then, its members, `certain`, and the yearly rate of pension at its start."""
    certain = []
    for years, prices in enumerate([*inflation, 0.02]):
        now = dated(plan, years)
        staying = merged([after for member in members for after in after_exits(member, now)])
        yield now, members, certain, in_pay(staying, certain)
        moved = [a_year_on(member, now, prices) for member in staying]
        members = merged([member for left, _ in moved for member in left])
        certain = [(left - 1, amount * (1 + increase(plan))) for left, amount in certain]
        certain = [
            (left, amount) for left, amount in certain + [each for _, died in moved for each in died] if left > 0
        ]
