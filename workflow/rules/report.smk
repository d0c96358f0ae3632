# Notebooks, the scorecard, the report and the manifest.

from pathlib import Path

from goingconcern import __version__
from goingconcern.pipeline.provenance import git_commit, source_digest
from goingconcern.exhibits.catalogue import slugs

for chapter in study.chapters.values():
    marks = {"jurisdictions": study.jurisdictions} if chapter.id in ("province", "extensions") else {}
    study.step(
        "report/render_notebook",
        f"Rendering the tables and figures of {chapter.name}",
        name=f"render_{chapter.id}",
        input=data(*chapter.data),
        output=[f"results/{chapter.id}/{name}" for name in chapter.files],
        given={"notebook": chapter.id, "own": False, "parameters": chapter.parameters | marks},
        files=[BUNDLE / "notebooks" / f"{chapter.id}.ipynb", *study.report_files],
        mem_mb=1000,
        priority=1,
    )

notebooks = dict(zip(slugs(path.stem for path in study.own_notebooks), study.own_notebooks))
for name, path in notebooks.items():
    study.step(
        "report/render_notebook",
        f"Running the study's notebook {name}",
        name=f"render_notebook_{name}",
        input=study.needed_by(path),
        output=[f"results/notebooks/{name}/notebook.ipynb"],
        given={"notebook": str(path), "own": True, "parameters": {}},
        files=[path],
        mem_mb=1000,
    )

reporting = {
    "version": __version__,
    "config": study.settings,
    "inputs": [str(path) for path in study.input_files],
    "chapters": {name: chapter.parameters for name, chapter in study.chapters.items()},
    "notebooks": {name: path.stem for name, path in notebooks.items()},
    "scripts": study.scripts,
}
recording = {"code": {"source_digest": source_digest(), "git": git_commit()}}
reference = Path("results/reference") if Path("results/reference").is_dir() else BUNDLE / "results/reference"

study.step(
    "report/build_report",
    "Writing the scorecard and the report",
    input=[
        *data("scenarios", *(f"{name}_scores" for name, chapter in study.chapters.items() if chapter.scored)),
        *expand("results/{name}/{file}", name=study.chapters, file=["exhibits.json", "notebook.ipynb"]),
        *expand("results/notebooks/{name}/notebook.ipynb", name=notebooks),
    ],
    output=[
        "results/scorecard.csv",
        "results/report/index.html",
        "results/report/changes.html",
        "results/report/agreement.png",
        "results/report/agreement.pdf",
        *expand("results/report/{name}{kind}.html", name=study.chapters, kind=["", "-notebook"]),
        *expand("results/report/notebook-{name}.html", name=notebooks),
    ],
    given=reporting,
    files=[*study.report_files, *study.input_files, *reference.rglob("*.*")],
    mem_mb=600,
)
study.step(
    "report/write_manifest",
    "Writing the manifest",
    input=[
        *study.outputs,
        lambda _: list(study.own_outputs),
    ],
    output=["results/manifest.json"],
    given=reporting | recording,
    files=study.input_files,
)
