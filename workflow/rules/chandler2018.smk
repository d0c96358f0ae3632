# Chandler (2018): filings, synthetic or the user's own, and their decomposition.


rule value_plans:
    input:
        STAMP,
    output:
        data("synthetic_filings", "true_decomposition"),
    log:
        "results/logs/value_plans.log",
    priority: 3
    resources:
        mem_mb=800,
    params:
        **study.job("value_plans", "seed", "populations.chandler2018", files=study.populations["chandler2018"]),
    message:
        "Valuing synthetic plans member by member"
    shell:
        RUN


rule decompose_filings:
    input:
        STAMP,
        [] if study.own_filings else data("synthetic_filings"),
    output:
        data("filings", "selection", "decomposition"),
    log:
        "results/logs/decompose_filings.log",
    resources:
        mem_mb=study.filings_memory,
    params:
        **study.job("decompose_filings", "filings", "columns", files=study.own_filings + study.market),
    message:
        "Decomposing solvency against going concern liabilities"
    shell:
        RUN


rule illustrate_designs:
    input:
        STAMP,
    output:
        data("plan_designs", "pension_forms"),
    log:
        "results/logs/illustrate_designs.log",
    resources:
        mem_mb=400,
    params:
        **study.job("illustrate_designs"),
    message:
        "Valuing the illustrative plan designs and forms of pension"
    shell:
        RUN


rule score_chandler2018:
    input:
        STAMP,
        data("filings", "decomposition", "plan_designs"),
    output:
        data("chandler2018_scores"),
    log:
        "results/logs/score_chandler2018.log",
    resources:
        mem_mb=study.filings_memory,
    params:
        **study.score("chandler2018"),
    message:
        "Scoring Chandler (2018)"
    shell:
        RUN
