"""`make reference`: rewrites results/reference from a finished default run."""

import sys

from goingconcern import verify_results
from goingconcern.files import BUNDLE
from goingconcern.inputs.config import default_config
from goingconcern.pipeline.layout import SHIPPED_REFERENCE
from goingconcern.pipeline.manifest import read_manifest
from goingconcern.pipeline.reference import write_reference

if __name__ == "__main__":
    results = BUNDLE / "results"
    manifest = read_manifest(results)
    if manifest["config"] != default_config().model_dump(mode="json") or manifest["stale"] or verify_results(results):
        sys.exit("results/ is not a whole, current default run; run `make` with no arguments first")
    write_reference(results, SHIPPED_REFERENCE)
