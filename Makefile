PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: all test lint format bench lock reference

# Pass options through, as in: make ARGS="kwon2007 --quick"
all: $(READY)
	@$(BIN)/hydroepoch run $(ARGS)

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "hydroepoch needs Python 3.11 or later: make PYTHON=python3.12")'
	@echo "Installing the locked packages into .venv"
	@$(PYTHON) -m venv .venv
	@$(BIN)/python -m pip install --quiet --no-deps --requirement requirements.lock
	@$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	@touch $@

# Pywr needs an older pandas than ours, so the test that runs it has an environment of its own.
.venv-pywr/bin/python:
	$(PYTHON) -m venv .venv-pywr
	$@ -m pip install --quiet pywr==1.31.1 || { rm -r .venv-pywr; false; }

test: $(READY)
	$(BIN)/python -m pytest --numprocesses auto $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt --check Snakefile workflow/rules

format: $(READY)
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt Snakefile workflow/rules

bench: $(READY)
	@$(BIN)/python -m pip install --quiet --constraint requirements.lock --requirement benchmarks/requirements.txt
	$(BIN)/python benchmarks/run.py $(ARGS)

# Renew the reference verdicts and the docs' figures from real runs. Read the diff before committing it.
reference: $(READY)
	$(BIN)/hydroepoch run --strict
	$(BIN)/hydroepoch run --strict --quick
	cp results/claims.csv results/reference/claims.csv
	cp results-quick/claims.csv results/reference/claims-quick.csv
	cp results/rajagopalan2019/figures/skill.png docs/lees-ferry-skill.png
	cp results/rivers/figures/coverage.png docs/coverage.png

# Needs uv, which nothing else does.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 --no-header --no-annotate -o requirements.lock
