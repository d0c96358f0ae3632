# Ontario's proposed funding rules (2017).


rule apply_proposal:
    input:
        STAMP,
    output:
        data("ontario_pfads", "ontario_example", "ontario_transition"),
    log:
        "results/logs/apply_proposal.log",
    resources:
        mem_mb=400,
    params:
        **study.job("apply_proposal", files=study.rules("ontario-2017-proposal")),
    message:
        "Applying Ontario's proposed rules"
    shell:
        RUN


rule score_ontario2017:
    input:
        STAMP,
        data("ontario_pfads", "ontario_example", "ontario_transition"),
    output:
        data("ontario2017_scores"),
    log:
        "results/logs/score_ontario2017.log",
    resources:
        mem_mb=400,
    params:
        **study.score("ontario2017"),
    message:
        "Scoring the Ontario bulletin (2017)"
    shell:
        RUN
