"""After a run that made only some results: the scorecard, report and manifest of those that are current."""

import shutil
from pathlib import Path

from goingconcern.errors import reported
from goingconcern.pipeline import lifeline
from goingconcern.pipeline.manifest import MANIFEST, write_manifest
from goingconcern.pipeline.outline import REPORTING, Outline
from goingconcern.pipeline.receipts import current_files
from goingconcern.pipeline.reporting import write_report
from goingconcern.pipeline.steps import RESULTS


def main(outline: Outline) -> None:
    for name in REPORTING:  # so that a later run of everything makes them again
        shutil.rmtree(Path(outline.stamps[name]).parent, ignore_errors=True)
    current = current_files(Path(), outline.stamps.values()) & set(outline.outputs)
    stale = set(outline.outputs) - current
    for name, inputs in outline.own_outputs.items():  # the study's own rules leave no receipts
        output, sources = Path(name), [Path(source) for source in inputs]
        fresh = output.exists() and all(s.exists() and s.stat().st_mtime <= output.stat().st_mtime for s in sources)
        (current if fresh and stale.isdisjoint(inputs) else stale).add(name)
    for name in stale:
        if Path(name).parent == RESULTS / "report":
            Path(name).unlink(missing_ok=True)

    settings, made = outline.settings, sorted(map(Path, current))
    made += write_report(RESULTS, settings, made)
    left = sorted(path for path in map(Path, stale) if path.exists() and path not in made and path.name != MANIFEST)
    write_manifest(RESULTS, settings["config"], map(Path, settings["inputs"]), made, settings["code"], left)


if __name__ == "__main__":
    lifeline.hold()
    with reported():
        if found := Outline.read(Path()):
            main(found)
