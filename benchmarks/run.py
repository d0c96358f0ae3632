"""`make bench`: every comparison of docs/performance.md, side by side in one run.

Name sections to run only those: `make bench ARGS="sweep yields"`.
"""

import os
import platform
import sys
from pathlib import Path

# The plain NumPy baseline is the one that the tests trust.
sys.path.append(str(Path(__file__).parents[1] / "tests" / "reference"))

import comparisons
import plans
import scaling

SECTIONS = {
    "sweep": comparisons.policy_sweep,
    "command": comparisons.whole_command,
    "yields": comparisons.yield_scenarios,
    "annuities": comparisons.annuity_factors,
    "forecast": plans.forecasts,
    "forecast-scale": plans.province_scale,
    "members": plans.members,
    "limits": plans.limits,
    "workflow": scaling.workflow,
    "scale": scaling.tenfold,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"no section {unknown.pop()}; choose from {', '.join(SECTIONS)}")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or SECTIONS:
        print(f"\n== {name}", flush=True)
        SECTIONS[name]()
