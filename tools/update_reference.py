"""`make reference`: rewrites results/reference from a finished default run."""

import sys

from goingconcern.files import BUNDLE
from goingconcern.inputs.config import default_config
from goingconcern.pipeline.manifest import read_manifest
from goingconcern.pipeline.reference import SHIPPED, write_reference
from goingconcern.pipeline.verification import against_manifest

if __name__ == "__main__":
    results = BUNDLE / "results"
    manifest = read_manifest(results)
    if manifest["config"] != default_config().model_dump(mode="json") or manifest["stale"] or against_manifest(results):
        sys.exit("results/ is not a whole, unaltered default run; run `make` with no arguments first")
    write_reference(results, SHIPPED)
