# The whole study: data/ and config.yaml -> scripts -> Parquet -> notebooks -> exhibits -> report.

import sys

from goingconcern.files import BUNDLE
from goingconcern.pipeline.study import STAMP, Study, data

# The default config, then the working folder's config.yaml, then --configfile and --config. All are validated here.
study = Study(config)

# Every rule runs one script of scripts/ this way. Snakemake's `script:` fails if the interpreter's path has a space.
PYTHON, SCRIPTS = sys.executable, str(BUNDLE / "scripts")
RUN = (
    "{PYTHON:q} -P {SCRIPTS:q}/{params.script}.py --settings {params.settings:q} "
    "--inputs {input:q} --outputs {output:q} --threads {threads} > {log:q} 2>&1"
)
REPLICATED = ["ma2023", "chandler2018", "chandler2017", "cia2019", "ontario2017"]
STUDIES = [*REPLICATED, "extensions"]


rule all:
    input:
        "results/manifest.json",
        [study.exhibits(name) for name in STUDIES],
    message:
        "Done: open results/report/index.html"


include: "workflow/rules/ma2023.smk"
include: "workflow/rules/chandler2018.smk"
include: "workflow/rules/chandler2017.smk"
include: "workflow/rules/cia2019.smk"
include: "workflow/rules/ontario2017.smk"
include: "workflow/rules/extensions.smk"
include: "workflow/rules/report.smk"


onstart:
    study.start()
