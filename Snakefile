# The whole study: data/ and config.yaml -> scripts -> Parquet -> notebooks -> exhibits -> report.

from goingconcern.files import BUNDLE
from goingconcern.pipeline.start import COMMAND
from goingconcern.pipeline.steps import data
from goingconcern.pipeline.study import PUBLISHED, REGULATORS_FIGURES, Study

# The default config, then the working folder's config.yaml, then --configfile and --config. All are validated here.
# Imported as a module, the workflow takes only the config that it is given.
MODULE = None if workflow.modifier.is_main_snakefile() else __name__
study = Study(
    workflow.config_settings.configfiles, workflow.config_settings.config, MODULE, config, workflow.is_main_process
)


rule all:
    input:
        lambda _: [*study.outputs, *study.own_outputs],
    message:
        "Done: open results/report/index.html"


rule replication:
    input:
        study.replication,
    message:
        "The five sources are done"


include: "workflow/rules/ma2023.smk"
include: "workflow/rules/chandler2018.smk"
include: "workflow/rules/chandler2017.smk"
include: "workflow/rules/cia2019.smk"
include: "workflow/rules/ontario2017.smk"
include: "workflow/rules/extensions.smk"
include: "workflow/rules/province.smk"
include: "workflow/rules/report.smk"


# Those files declare steps. Each becomes a rule here, which runs one script of scripts/.
for step in study.rules:

    rule:
        name:
            step.name
        input:
            step.input,
        output:
            step.output,
        log:
            step.log,
        priority: step.priority
        threads: step.threads
        resources:
            mem_mb=step.mem_mb,
        params:
            # Functions, or Snakemake would take braces for wildcards. Its `script:` fails on a space in Python's path.
            command=lambda _, step=step: [*COMMAND, str(step.script), "--settings", step.settings],
        message:
            step.message
        shell:
            "{params.command:q} --inputs {input:q} --outputs {output:q} --threads {threads} > {log:q} 2>&1"


# The study folder's own rules come last, so that they can refer to any of those above.
if not MODULE:
    config.update(study.settings)  # for those rules: the whole config, with its defaults
shipped = {each.name for each in workflow.rules}
for path in study.own_rules:

    include: path.absolute()


added = [each for each in workflow.rules if each.name not in shipped and not each.has_wildcards()]
study.declared(added, reporting | recording)

if not MODULE:

    onstart:
        study.start()

    onsuccess:
        study.finish()
