"""The stand-in for Python, on which the other tests here rely."""

import pytest
from workflows import homeless, run_module

pytestmark = pytest.mark.release


def test_a_command_shares_the_libraries_but_not_the_package_and_nothing_in_another_home(python, tmp_path):
    statement = "import sys; print('pandas' in sys.modules, 'goingconcern' in sys.modules)"
    command = (python, "timeit", "--number", 1, "--repeat", 1, statement)
    assert run_module(*command, cwd=tmp_path).startswith("True False")
    assert run_module(*command, cwd=tmp_path, **homeless(python)).startswith("False False")
