# The CIA's annuity purchase guidance (2019).


rule apply_guidance:
    input:
        STAMP,
    output:
        data("annuity_history", "annuity_quotes", "annuity_examples"),
    log:
        "results/logs/apply_guidance.log",
    resources:
        mem_mb=400,
    params:
        **study.job("apply_guidance", files=[*study.market, BUNDLE / "data/market/annuity_quotes.yaml"]),
    message:
        "Applying the annuity purchase guidance"
    shell:
        RUN


rule score_cia2019:
    input:
        STAMP,
        data("annuity_history", "annuity_quotes", "annuity_examples"),
    output:
        data("cia2019_scores"),
    log:
        "results/logs/score_cia2019.log",
    resources:
        mem_mb=400,
    params:
        **study.score("cia2019"),
    message:
        "Scoring the CIA note (2019)"
    shell:
        RUN
