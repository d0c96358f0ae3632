# Chandler (2017): discount rate sensitivities. Its Table 2 comes from illustrate_designs.


rule value_sensitivities:
    input:
        STAMP,
    output:
        data("sensitivities", "formula_errors", "estimate_curves"),
    log:
        "results/logs/value_sensitivities.log",
    resources:
        mem_mb=800,
    params:
        **study.job("value_sensitivities", "seed", "populations.chandler2017", files=study.populations["chandler2017"]),
    message:
        "Valuing synthetic plans at two discount rates"
    shell:
        RUN


rule score_chandler2017:
    input:
        STAMP,
        data("sensitivities", "formula_errors", "pension_forms"),
    output:
        data("chandler2017_scores"),
    log:
        "results/logs/score_chandler2017.log",
    resources:
        mem_mb=400,
    params:
        **study.score("chandler2017"),
    message:
        "Scoring Chandler (2017)"
    shell:
        RUN
