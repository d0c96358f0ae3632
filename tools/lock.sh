#!/usr/bin/env bash
# Rewrites the locks, which hold names and versions only. Needs uv. Arguments, such as --upgrade, go to it.
# requirements/all.lock pins everything. Each other lock holds what one target of the Makefile adds.
set -euo pipefail
cd "$(dirname "$0")/.."

compile() { uv pip compile --universal --python-version 3.11 --no-header --no-annotate --quiet "$@"; }
pinned() { compile --constraint requirements/all.lock "$@"; }
without() { awk -F== 'NR == FNR { seen[$1]; next } !($1 in seen)' <(cat "$@") -; }

# Every Python gets the reference's NumPy. From 2.5, which Python 3.11 cannot have, it draws large binomials differently.
compile pyproject.toml --all-extras --constraint <(echo 'numpy<2.5') --output-file requirements/all.lock "$@"
pinned --group engines > requirements/engines.lock
pinned pyproject.toml --group build | without requirements/engines.lock > requirements/workflow.lock
for extra in test lint bench slurm; do
    pinned pyproject.toml --extra $extra | without requirements/{engines,workflow}.lock > requirements/$extra.lock
done
