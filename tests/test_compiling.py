import subprocess
import sys

import pytest

from goingconcern.compiling import QUICK_LOADING

KERNELS = """
import sys
import numpy as np
from goingconcern.compiling import compiled

@compiled
def squares(count):
    return np.arange(count) ** 2

print(squares(4).tolist(), "numba.np.polynomial.polynomial_functions" in sys.modules)
print(squares(3.0).tolist() if len(sys.argv) > 1 else "")
"""


@pytest.mark.skipif(not QUICK_LOADING, reason="this Numba loads its cache in its own way")
def test_cached_code_runs_without_the_compiler_which_still_starts_when_needed(tmp_path):
    (script := tmp_path / "kernels.py").write_text(KERNELS)
    first, second = (
        subprocess.run([sys.executable, script, *more], capture_output=True, text=True, check=True).stdout
        for more in ([], ["floats"])
    )
    assert first == "[0, 1, 4, 9] True\n\n"
    assert second == "[0, 1, 4, 9] False\n[0.0, 1.0, 4.0]\n"


EDITED = """
import resource, sys
from goingconcern import compiling

compiling.FREEDOMS -= set(sys.argv[2:])
resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[1]), -1))

@compiling.compiled
def answer():
    return {}

print(answer())
"""


def answer(script, *flags, file_size=-1):
    return subprocess.run([sys.executable, script, str(file_size), *flags], capture_output=True, text=True).stdout


def test_old_machine_code_never_runs_after_a_failed_write_or_a_change_of_flags(tmp_path):
    (script := tmp_path / "kernel.py").write_text(EDITED.format(1))
    assert answer(script) == "1\n"
    script.write_text(EDITED.format(22))
    answer(script, file_size=3000)  # room for the index, and not for the code
    assert (len(list(tmp_path.rglob("*.nbi"))), len(list(tmp_path.rglob("*.nbc")))) == (2, 1)
    assert answer(script) == answer(script, "nnan") == "22\n"
    assert len(list(tmp_path.rglob("*.nbc"))) == 3
