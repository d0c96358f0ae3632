"""The columns of a member file, and the other names that they and their values go by."""

import re
from typing import Any

from goingconcern import quantities
from goingconcern.actuarial.mortality import MAX_AGE
from goingconcern.inputs.census.pension_forms import MAX_GUARANTEE, read_form
from goingconcern.reading.cells import key
from goingconcern.reading.kinds import SHARE, Date, Kind, Number, choice, identifier
from goingconcern.reading.numbers import is_blank
from goingconcern.reading.units import period_in

OLDEST = MAX_AGE - 5
_STATUSES = {
    "active": "actives,employed,employee,a,actif,active,actifs,disabled,disability,on disability,ltd,on ltd,"
    "total disability,totally disabled,total and permanent disability,"
    "long term disability,short term disability,disability leave,leave,on leave,leave of absence,loa,maternity leave,"
    "parental leave,sick leave,invalide,congé,en congé",
    "deferred": "deferreds,deferred vested,terminated vested,vested,former,deferred pensioner,d,dv,différé,différée",
    "pensioner": "pensioners,retired,retiree,retirees,in pay,p,r,retraité,retraitée,rentier",
    "survivor": "beneficiary,surviving spouse,spouse,widow,widower,conjoint survivant,bénéficiaire",
}
_SEXES = {"male": "m,man,men,h,homme,masculin", "female": "f,w,woman,women,femme,féminin"}
read_sex = choice(_SEXES | {"unknown": "u,x,unisex,mixed,other,not given,inconnu"})
_PENSION = "pension|benefit|rente|pension payment|benefit payment"
DATES = ("birth_date", "hire_date", "spouse_birth_date", "retirement_date")


def _payments_a_year(cell: Any) -> int | None:
    if is_blank(cell):
        return None
    text = identifier(cell)
    codes = {
        "m": 12,
        "month": 12,
        "12": 12,
        "a": 1,
        "y": 1,
        "year": 1,
        "1": 1,
        "q": 4,
        "4": 4,
        "w": 52,
        "26": 26,
        "52": 52,
    }
    if found := codes.get(key(text)) or period_in(text)[1]:
        return found
    raise ValueError("is not a known frequency; write annual, quarterly, monthly, biweekly or weekly")


def _has_died(cell: Any) -> bool:
    """Return whether the cell holds a date, other than one that stands for none."""
    return bool(re.search("[1-9]", str(cell))) and not re.search("9999|2999|1899|1900|0001", str(cell))


KINDS: dict[str, Kind] = {
    "member_id": identifier,
    "status": choice(_STATUSES, filler="members,member,participant"),
    "sex": lambda cell: "unknown" if is_blank(cell) else read_sex(cell),
    "age": Number(quantities.Range(0, OLDEST)),
    "count": Number(quantities.COUNT, often_zero=True),
    "service": Number(quantities.SERVICE),
    "salary": Number(quantities.YEARLY_AMOUNT, per_year=1, called="salary|salaries|earnings|pay|salaire"),
    "pension": Number(quantities.YEARLY_AMOUNT, per_year=1, called=_PENSION),
    "monthly_pension": Number(quantities.YEARLY_AMOUNT, per_year=12, called=_PENSION),
    "frequency": _payments_a_year,
    "death_date": _has_died,
    "form": lambda cell: None if is_blank(cell) else read_form(cell),
    "survivor_share": SHARE,
    "spouse_age": Number(quantities.Range(0, OLDEST)),
    "guarantee_years": Number(quantities.Range(0, MAX_GUARANTEE), often_zero=True),
    "bridge": Number(quantities.BRIDGE, often_zero=True, per_year=1, called=f"bridge|{_PENSION}"),
    **dict.fromkeys(DATES, Date()),
}
ALIASES = {
    "sex": "gender,sexe",
    "birth_date": "date of birth,dob,date de naissance",
    "member_id": "id,member number,member no,employee id,employee number,employee no,matricule",
    "status": "statut,member status,membership status,participant status",
    "age": "attained age,age at valuation,age at valuation date,average age,current age",
    "count": "headcount,head count,number of members,no of members,member count,number of lives,lives,nombre,effectif",
    "service": "credited service,pensionable service,years of service,service years,years of credited service,"
    "credited service years,average service,service crédité,années de service",
    "salary": "pensionable earnings,pensionable salary,pensionable pay,earnings,pay,average salary,salaire",
    "pension": "accrued pension,lifetime pension,pension amount,pension in pay,average pension,accrued benefit,rente",
    "bridge": "bridge benefit,bridge pension,bridging benefit,bridge amount",
    "frequency": "payment frequency,pension frequency,freq,fréquence,periodicity",
    "death_date": "date of death,dod,date de décès",
    "hire_date": "date of hire,doh,date hired,date d'embauche",
    "retirement_date": "date of retirement,pension start date,commencement date,date de retraite",
    "form": "form of pension,pension form,form of payment,payment form,forme de rente",
    "spouse_birth_date": "spouse dob,spouse date of birth,spouse's date of birth,spouse's birth date",
    "spouse_age": "spouse's age,age of spouse",
    "survivor_share": "survivor percent,survivor percentage,survivor pct,survivor",
    "guarantee_years": "remaining guarantee,guarantee remaining",
}
# Headers that may mean a column without which the result would be far out.
LOOKALIKES = {
    "count": r"^(n|num|#|members|weight|cnt)$|\b(count|headcount|lives)\b"
    r"|(\b(no|num|number|nb|nombre)|#) (of |in |de )?"
    r"(group|members|membres|people|employees|pensioners|retirees|participants)",
}
