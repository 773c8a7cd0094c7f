PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint docs clean

run: .venv/run.stamp
	@$(BIN)/exchange-sim serve $(ARGS)

test: .venv/test.stamp
	$(BIN)/pytest -n auto $(ARGS)

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/dev.stamp
	$(BIN)/python docs/generate.py

clean:
	rm -rf .venv build dist

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/dev.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@ .venv/run.stamp

# Without optimisation QuickFIX compiles in less than half the time, and the tests do not time it.
.venv/test.stamp: .venv/dev.stamp
	@echo "Installing QuickFIX. The first time, it compiles from source: about 3 minutes, with a C++ compiler."
	CFLAGS="-O0 -g0" CXXFLAGS="-O0 -g0" $(BIN)/pip install --quiet --editable '.[dev,quickfix]'
	@touch $@
