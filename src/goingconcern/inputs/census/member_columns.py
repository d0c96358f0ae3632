"""The columns of a member file, and the other names that they and their values go by."""

from goingconcern.actuarial.mortality import MAX_AGE
from goingconcern.inputs.census.pension_forms import MAX_GUARANTEE, read_form
from goingconcern.reading.kinds import SHARE, Date, Kind, Number, choice, identifier
from goingconcern.reading.numbers import is_blank
from goingconcern.valuation.plan import YOUNGEST

OLDEST = MAX_AGE - 5
_STATUSES = {
    "active": "actives,employed,employee,a,actif,active,actifs,disabled,disability,on disability,ltd,on ltd,"
    "long term disability,short term disability,disability leave,leave,on leave,leave of absence,loa,maternity leave,"
    "parental leave,sick leave,invalide,congé,en congé",
    "deferred": "deferreds,deferred vested,terminated vested,vested,former,deferred pensioner,d,dv,différé,différée",
    "pensioner": "pensioners,retired,retiree,retirees,in pay,p,r,retraité,retraitée,rentier",
    "survivor": "beneficiary,surviving spouse,spouse,widow,widower,conjoint survivant,bénéficiaire",
}
_SEXES = {"male": "m,man,men,h,homme,masculin", "female": "f,w,woman,women,femme,féminin"}
read_sex = choice(_SEXES | {"unknown": "u,x,unisex,mixed,other,not given,inconnu"})
_AMOUNT = Number(0, 1e8)
DATES = ("birth_date", "hire_date", "spouse_birth_date", "retirement_date")
KINDS: dict[str, Kind] = {
    "member_id": identifier,
    "status": choice(_STATUSES, filler="members,member,participant"),
    "sex": lambda cell: "unknown" if is_blank(cell) else read_sex(cell),
    "age": Number(YOUNGEST, OLDEST),
    "count": Number(0, 1e8, often_zero=True),
    "service": Number(0, 70),
    "salary": _AMOUNT,
    "pension": _AMOUNT,
    "monthly_pension": _AMOUNT,
    "form": lambda cell: None if is_blank(cell) else read_form(cell),
    "survivor_share": SHARE,
    "spouse_age": Number(0, OLDEST),
    "guarantee_years": Number(0, MAX_GUARANTEE, often_zero=True),
    "bridge": Number(0, 1e6, often_zero=True),
    **dict.fromkeys(DATES, Date()),
}
ALIASES = {
    "sex": "gender,sexe",
    "birth_date": "date of birth,dob,date de naissance",
    "member_id": "id",
    "status": "statut",
    "hire_date": "date of hire,doh,date hired,date d'embauche",
    "retirement_date": "date of retirement,pension start date,commencement date,date de retraite",
    "form": "form of pension,pension form,form of payment,payment form,forme de rente",
    "spouse_birth_date": "spouse dob,spouse date of birth,spouse's date of birth,spouse's birth date",
    "spouse_age": "spouse's age,age of spouse",
    "survivor_share": "survivor percent,survivor percentage,survivor pct,survivor",
    "guarantee_years": "remaining guarantee,guarantee remaining",
}
