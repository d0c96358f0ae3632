# Notebooks, the scorecard, the report and the manifest.


for name in STUDIES:

    rule:
        name:
            f"render_{name}"
        input:
            STAMP,
            study.exhibit_data(name),
        output:
            study.exhibits(name),
        log:
            f"results/logs/render_{name}.log",
        priority: 1
        resources:
            mem_mb=1000,
        params:
            **study.render(name),
        message:
            f"Rendering the tables and figures of {name}"
        shell:
            RUN


rule build_report:
    input:
        STAMP,
        data("scenarios", *(f"{name}_scores" for name in REPLICATED)),
        expand("results/{name}/{file}", name=STUDIES, file=["exhibits.json", "notebook.ipynb"]),
    output:
        "results/scorecard.csv",
        expand("results/report/{page}.html", page=["index", *STUDIES]),
    log:
        "results/logs/build_report.log",
    resources:
        mem_mb=600,
    params:
        **study.job("build_report", "baseline", "tolerance", "populations", "filings", files=study.report_files),
    message:
        "Writing the scorecard and the report"
    shell:
        RUN


rule write_manifest:
    input:
        STAMP,
        rules.build_report.input,
        rules.build_report.output,
        [study.exhibit_data(name) for name in STUDIES],
        data("synthetic_filings", "true_decomposition") + study.sweep_parts + study.calibration,
    output:
        "results/manifest.json",
    log:
        "results/logs/write_manifest.log",
    resources:
        mem_mb=400,
    params:
        **study.job(
            "write_manifest",
            files=study.input_files,
            config=study.config.model_dump(mode="json"),
            inputs=[str(path) for path in study.input_files],
        ),
    message:
        "Writing the manifest; the report is results/report/index.html"
    shell:
        RUN
