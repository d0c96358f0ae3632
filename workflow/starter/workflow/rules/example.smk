# An example to edit. Every .smk file in this folder joins the workflow, and `goingconcern run` makes its outputs.


rule safest_policies:
    input:
        "results/data/sweeps.parquet",
    output:
        "results/example/safest_policies.csv",
    message:
        "Listing the policies least likely to end underfunded"
    run:
        import goingconcern

        sweeps = goingconcern.read_result(input[0])
        sweeps.nsmallest(5, "p_under")[["sweep", "label", "p_under", "median"]].to_csv(output[0], index=False)
