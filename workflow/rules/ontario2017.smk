# Ontario's proposed funding rules (2017).

study.step(
    "ontario2017/apply_proposal",
    "Applying Ontario's proposed rules",
    output=data("ontario_pfads", "ontario_example", "ontario_transition"),
    files=study.rule_files("ontario-2017-proposal"),
)
study.score(
    "ontario2017",
    input=data("ontario_pfads", "ontario_example", "ontario_transition"),
    depends=study.rule_files("ontario-2017-proposal"),
)
