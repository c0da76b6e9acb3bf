PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
# Without cached bytecode, every command that a test starts compiles the whole project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run install test lint bench

run: .venv/installed
	@exec $(BIN)/ratelens serve --port $(PORT)

install: .venv/installed-dev

test: install
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadgroup $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m django makemigrations --check --dry-run --settings tests.settings

bench: install
	@$(BIN)/python -m tests.benchmarks $(ONLY)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "RateLens needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv --clear .venv || { rm -rf .venv; exit 1; }

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing RateLens into .venv; the first time takes a minute or two."
	@$(INSTALL) -e .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing RateLens and its test tools into .venv."
	@$(INSTALL) --no-compile -e '.[dev,production]'
	@touch .venv/installed $@
