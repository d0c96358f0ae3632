# `make` runs the study, `make test` the tests. Both install into .venv first, if need be.
PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: all install test lint bench fit docs slurm-test lock clean

all: $(INSTALLED)
	@$(BIN)/python -m goingconcern run $(ARGS)

install: $(INSTALLED)

$(INSTALLED): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	@echo "Installing into .venv, which takes a minute or two"
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-compile --no-deps --requirement requirements.lock
	@# Bytecode makes every job start faster. This uses all cores, which pip does not; as with pip, a failure is harmless.
	@$(BIN)/python -W ignore -m compileall -qq -j 0 -x '/tests?/' .venv/lib src || true
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	@# Numba compiles the two engines once, here and not in the first run.
	@$(BIN)/python -m goingconcern project data/samples/funds.csv --jurisdiction federal --paths 100 > /dev/null 2>&1
	@$(BIN)/python -m goingconcern simulate --paths 1000 > /dev/null 2>&1
	@$(BIN)/python -m goingconcern pfad --paths 1000 > /dev/null 2>&1
	touch $@

test: $(INSTALLED)
	$(BIN)/python -m pytest --numprocesses 2 --dist loadgroup $(ARGS)

lint: $(INSTALLED)
	$(BIN)/python -m ruff check .
	$(BIN)/python -m ruff format --check .
	$(BIN)/python -m mypy
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt --check Snakefile workflow

bench: $(INSTALLED)
	$(BIN)/python benchmarks/run.py $(ARGS)

# Fits the populations' unobserved parameters as data/published/fit.yaml declares, then redraws the plans.
fit: $(INSTALLED)
	$(BIN)/python tools/fit.py
	$(BIN)/python tools/redraw.py

# Refreshes what the README and docs take from a run: totals, misses, the list of exhibits and a figure.
docs: all
	$(BIN)/python tools/update_docs.py

slurm-test: $(INSTALLED)
	bash tools/slurm_test.sh

# Needs uv. The lock holds names and versions only.
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --no-header --no-annotate \
		--quiet --output-file requirements.lock

clean:
	rm -rf results .snakemake
