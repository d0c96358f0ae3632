import ast

import pytest
from helpers import ROOT

from goingconcern.pipeline.fingerprint import code_of

PACKAGE = ROOT / "src" / "goingconcern"
# Each package may import those before it, and the modules at the top of the package.
MODELS = ["actuarial", "economy", "valuation", "funding", "decomposition", "population", "projection"]
ORDER = [*MODELS, "exhibits", "replication", "inputs", "pipeline", "api", "cli"]


def imports(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    return {*modules, *(name.name for node in nodes if isinstance(node, ast.Import) for name in node.names)}


def packages_used(package):
    modules = set().union(*map(imports, (PACKAGE / package).glob("*.py")))
    return {module.split(".")[1] for module in modules if module.startswith("goingconcern.")}


@pytest.mark.parametrize("package", ORDER)
def test_imports_go_one_way(package):
    assert not packages_used(package) & set(ORDER[ORDER.index(package) + 1 :])


def test_the_decomposition_cannot_see_how_plans_are_valued():
    assert not packages_used("decomposition") & {"valuation", "population"}


@pytest.mark.parametrize("package", MODELS)
def test_models_open_no_files(package):
    assert not packages_used(package) & {"files", "storage"}


def test_only_scoring_reads_the_published_results():
    readers = {
        path.stem for path in (ROOT / "scripts").glob("*.py") if PACKAGE / "inputs/published.py" in code_of(path)
    }
    assert readers == {path.stem for path in (ROOT / "scripts").glob("score_*.py")}


def test_a_rules_fingerprint_covers_every_module_that_its_script_imports():
    for script in (ROOT / "scripts").glob("*.py"):
        covered = code_of(script)
        for module in set().union(*map(imports, covered)):
            file = PACKAGE.parent.joinpath(*module.split(".")).with_suffix(".py")
            assert file in covered or not file.is_file(), (script.name, module)
