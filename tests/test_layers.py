import ast
import re
from functools import cache
from importlib import import_module

import pytest
from helpers import ROOT

from goingconcern.source import code_of

PACKAGE = ROOT / "src" / "goingconcern"
ARCHITECTURE = ROOT / "docs" / "architecture.md"
# Each package may import those before it, and the modules at the top of the package.
MODELS = [
    "actuarial",
    "economy",
    "valuation",
    "funding",
    "decomposition",
    "population",
    "ma_model",
    "forecast",
    "extensions",
    "province",
]
ORDER = ["dictionary", *MODELS, "exhibits", "replication", "findings", "reading", "inputs", "pipeline", "api", "cli"]
FILE_CALL = re.compile(
    r"open|(read|write|to)_(text|bytes|csv|table|parquet|json|excel|pickle|feather)|load(txt)?|save(z|txt)?|genfromtxt|(from|to)file"
    r"|memmap|r?glob|iterdir|listdir|ParquetFile|ParquetWriter"
)


@cache
def imports(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    return {*modules, *(name.name for node in nodes if isinstance(node, ast.Import) for name in node.names)}


def packages_used(package):
    modules = set().union(*map(imports, (PACKAGE / package).rglob("*.py")))
    return {module.split(".")[1] for module in modules if module.startswith("goingconcern.")}


@pytest.mark.parametrize("package", ORDER)
def test_imports_go_one_way(package):
    assert not packages_used(package) & set(ORDER[ORDER.index(package) + 1 :])


def test_the_decomposition_cannot_see_how_plans_are_valued():
    assert not packages_used("decomposition") & {"valuation", "population"}


def file_calls(source):
    """The calls in some code that read or write a file, by Python's, pandas', NumPy's or Arrow's names for them."""
    calls = (node.func for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    names = (getattr(call, "attr", getattr(call, "id", "")) for call in calls)
    return [name for name in names if FILE_CALL.fullmatch(name)]


@pytest.mark.parametrize("code", ["open(p)", "Path(p).read_text()", "pd.read_csv(p)", "np.load(p)", "f.to_parquet(p)"])
def test_a_call_that_opens_a_file_is_seen(code):
    assert file_calls(code)


@pytest.mark.parametrize("package", MODELS)
def test_models_open_no_files(package):
    assert not packages_used(package) & {"files", "storage"}
    for path in (PACKAGE / package).rglob("*.py"):
        assert file_calls(path.read_text(encoding="utf-8")) == [], path


def test_only_scoring_reads_the_published_results():
    readers = {
        path.stem for path in (ROOT / "scripts").rglob("*.py") if PACKAGE / "inputs/published.py" in code_of(path)
    }
    assert readers == {path.stem for path in (ROOT / "scripts").rglob("score_*.py")}


def test_only_the_report_reads_the_reference_results():
    readers = {
        path.stem for path in (ROOT / "scripts").rglob("*.py") if PACKAGE / "pipeline/reference.py" in code_of(path)
    }
    assert readers == {"build_report", "report_partial_run"}
    assert not any(PACKAGE / "pipeline/reference.py" in code_of(path) for path in (ROOT / "notebooks").glob("*.ipynb"))


def test_no_reader_of_tables_is_part_of_the_longest_job():
    assert PACKAGE / "reading/sources.py" not in code_of(ROOT / "scripts/province/value_province.py")


def test_a_rules_fingerprint_covers_every_module_that_its_script_imports():
    for script in (ROOT / "scripts").rglob("*.py"):
        covered = code_of(script)
        for module in set().union(*map(imports, covered)):
            file = PACKAGE.parent.joinpath(*module.split(".")).with_suffix(".py")
            assert file in covered or not file.is_file(), (script.name, module)


def test_the_page_of_layers_gives_each_package_the_layer_in_its_docstring():
    rows = re.findall(r"^\| (\d) \| `(\w+)` \|", ARCHITECTURE.read_text(encoding="utf-8"), re.MULTILINE)
    stated = [(re.search(r"layer (\d)", (PACKAGE / name / "__init__.py").read_text())[1], name) for name in ORDER]
    assert rows == stated == sorted(stated, key=lambda row: row[0])
    assert set(ORDER) == {path.parent.name for path in PACKAGE.glob("*/__init__.py")}


def test_the_index_of_equations_names_real_functions():
    index = ARCHITECTURE.read_text(encoding="utf-8").partition("## From the sources to the code")[2]
    names = re.findall(r"`(\w+\.\w+)\.(\w+)`", index)
    assert len(names) > 40
    for module, name in names:
        assert getattr(import_module(f"goingconcern.{module}"), name).__module__ == f"goingconcern.{module}"
