# The CIA's annuity purchase guidance (2019).

study.step(
    "cia2019/apply_guidance",
    "Applying the annuity purchase guidance",
    output=data("annuity_history", "annuity_quotes", "annuity_examples"),
    files=[*study.market, BUNDLE / "data/market/annuity_quotes.yaml"],
)
study.score("cia2019", input=data("annuity_history", "annuity_quotes", "annuity_examples"))
