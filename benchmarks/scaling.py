"""Time and memory of whole commands, each in a process of its own."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from goingconcern.files import BUNDLE


def measure(*arguments: object, folder: Path | None = None) -> tuple[float, float]:
    """Seconds, and the peak in megabytes of the summed resident memory of the command and its children."""
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as log:
        command = [sys.executable, "-m", "goingconcern", *map(str, arguments)]
        process = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
            time.sleep(0.1)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode())
    return time.perf_counter() - start, peak / 1e6


def workflow() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure("init", folder)
        print("Default run: {:.0f} s, peak {:,.0f} MB".format(*measure("run", folder=folder)))
        print("Second run: {:.1f} s".format(*measure("run", folder=folder)))
        for log in sorted((folder / "results" / "logs").iterdir()):
            print(f"  {log.stem}: {log.read_text().splitlines()[-1].removeprefix('finished in ')}")


def _filings(path: Path, count: int) -> Path:
    """The sample's plans over and over, each with its own id, ages, mortality factor and liabilities."""
    rng = np.random.default_rng(0)
    frame = pd.read_csv(BUNDLE / "data" / "samples" / "filings.csv").iloc[np.arange(count) % 4]
    frame["plan_id"] = [f"plan-{number}" for number in range(count)]
    for column in frame.filter(regex="liability|_age|factor"):
        frame[column] = (frame[column] * rng.uniform(0.95, 1.05, count)).round(4)
    frame.to_csv(path, index=False)
    return path


def _plans(folder: Path, count: int) -> tuple[object, ...]:
    folder.mkdir()
    (folder / "config.yaml").write_text("populations: {chandler2018: plans.yaml}\n")
    groups = f"groups: {{all: {{count: {count}, assumed: benchmark}}}}\nexcluded_groups: {{}}\n"
    (folder / "plans.yaml").write_text(f"extends: ontario\nname: Benchmark\n{groups}")
    return "run", "--directory", folder, "results/data/synthetic_filings.parquet"


def tenfold() -> None:
    def pfads(count: int) -> str:
        return ",".join(f"{number / count / 4:.6f}" for number in range(count))

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cases = {
            "paths, 240 policies": (1_000_000, lambda n: ("simulate", "--pfad", pfads(240), "--paths", n)),
            "policies, 200,000 paths": (500, lambda n: ("simulate", "--pfad", pfads(n))),
            "filings": (10_000, lambda n: ("decompose", _filings(folder / f"{n}.csv", n), "--format", "csv")),
            "synthetic plans": (1000, lambda n: _plans(folder / f"plans-{n}", n)),
        }
        for label, (size, command) in cases.items():
            (small, small_memory), (large, large_memory) = measure(*command(size)), measure(*command(10 * size))
            print(
                f"{size:,} to {10 * size:,} {label}: {small:.1f} s to {large:.1f} s ({large / small:.1f} times); "
                f"{small_memory:,.0f} MB to {large_memory:,.0f} MB",
                flush=True,
            )
