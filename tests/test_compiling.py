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
