PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
UV := $(BIN)/uv
LOWEST := $(VENV)/lowest
PYTEST := -m pytest -n auto --dist worksteal $(TESTS)

.PHONY: demo test test-lowest test-windows lint wheel imports bench

demo: $(VENV)/.product
	$(BIN)/whist demo

test: $(VENV)/.dev
	$(BIN)/python $(PYTEST)

# Compiled code is kept apart, since one release of Numba throws away that of another.
test-lowest: $(LOWEST)/.dev
	NUMBA_CACHE_DIR=$(abspath $(LOWEST))/compiled $(LOWEST)/bin/python $(PYTEST)

test-windows:
	$(if $(WINDOWS_PYTHON),,$(error Set WINDOWS_PYTHON to a program that starts a Windows Python))
	$(WINDOWS_PYTHON) -m pytest $(TESTS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel: $(UV)
	$(BIN)/python -m tests.check_wheel

# Otherwise each process of the tests would compile the same modules to bytecode at once.
imports: $(VENV)/.dev
	-$(BIN)/python -m pytest --collect-only > /dev/null

bench: $(VENV)/.bench
	set -e; for topic in $(basename $(notdir $(wildcard tests/benchmarks/bench_*.py))); do \
		$(BIN)/python -m tests.benchmarks.$$topic; done

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(UV): | $(BIN)/python
	$(BIN)/pip install --quiet uv

$(VENV)/.product: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.dev $(VENV)/.bench: $(VENV)/.%: pyproject.toml | $(UV)
	$(UV) pip install --quiet --python $(BIN)/python --editable '.[$*]'
	touch $@ $(VENV)/.product

$(LOWEST)/.dev: pyproject.toml | $(UV)
	rm -rf $(LOWEST)
	$(UV) venv --quiet --python $(BIN)/python $(LOWEST)
	$(UV) pip install --quiet --python $(LOWEST) --resolution lowest-direct --editable '.[dev]'
	touch $@
