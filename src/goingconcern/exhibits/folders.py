"""Where a notebook reads and writes when a person runs it, and not the workflow."""

from pathlib import Path


def study_folder(name: str) -> str:
    """Return a folder of the study in or under which the notebook lies. Outside any, it is one beside the notebook."""
    here = Path.cwd()
    return str(next((folder for folder in (here, *here.parents) if (folder / "results/data").is_dir()), here) / name)
