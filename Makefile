PYTHON ?= python3
BIN := .venv/bin
BENCH := build/bench
COMPILED := build/compiled
# The commit of release 0.1.0, which the benchmark runs beside the checkout.
RELEASE := dd314c6
SOURCES = pyproject.toml hatch_build.py $(shell find simulator config fix_specs -type f ! -name '*.pyc')

.PHONY: run real-flow sandbox sandbox-check test test-compiled lint docs soak crash-test bench bench-size bench-growth wheels test-minimums test-python profile fuzz converge clean

run: .venv/run.stamp
	@$(BIN)/exchange-sim serve $(ARGS)

# CONFIG_DIR names a folder that holds your own exchange.yaml.
sandbox:
	$(if $(CONFIG_DIR),CONFIG_DIR="$$(cd $(CONFIG_DIR) && pwd)") docker compose --file docker/compose.yaml \
		$(if $(CONFIG_DIR),--file docker/compose.config.yaml) $(if $(FEEDS),--file docker/compose.feeds.yaml) \
		up --build $(ARGS)

sandbox-check: .venv/test.stamp
	docker/check.sh

test: .venv/test.stamp
	$(BIN)/pytest -n auto $(ARGS)

# The tests and their tools are borrowed through a .pth file, so they come after the wheel's package.
test-compiled: $(COMPILED)/install.stamp
	cd $(COMPILED) && bin/python -c 'from tests.support.builds import COMPILED; assert COMPILED'
	cd $(COMPILED) && bin/python -m pytest -n auto -o pythonpath= $(addprefix $(CURDIR)/,$(or $(TESTS),tests)) $(ARGS)

# Each dependency at the lowest version that pyproject.toml allows. An older pydantic words the
# generated schemas differently.
test-minimums: .venv/dev.stamp
	$(BIN)/pip install --quiet 'uv>=0.5'
	$(BIN)/uv venv --quiet --clear --seed --python $(BIN)/python build/minimums
	$(BIN)/uv pip install --quiet --python build/minimums --resolution lowest-direct --editable '.[dev]'
	build/minimums/bin/pytest -n auto --ignore tests/docs/test_generate.py $(ARGS)

# For example: make test-python PYTHON=python3.14
test-python:
	$(PYTHON) -m venv --clear build/python
	build/python/bin/pip install --quiet --editable '.[dev]'
	build/python/bin/pytest -n auto $(ARGS)

# An interpreted wheel for any machine, and a compiled one for this Python on this kind of machine.
wheels: | $(BIN)/python
	env -u EXCHANGE_SIM_COMPILE $(BIN)/pip wheel --quiet --no-deps --wheel-dir dist .
	EXCHANGE_SIM_COMPILE=1 $(BIN)/pip wheel --quiet --no-deps --wheel-dir dist .
	@ls dist/*.whl

real-flow: .venv/run.stamp
	@$(BIN)/python -m tests.toolkit.recorded.real_flow "$(or $(MESSAGES),$(error Give MESSAGES=FILE, a LOBSTER message file))"

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/dev.stamp
	$(BIN)/python -m docs.generate

soak: .venv/test.stamp
	EXHAUSTIVE=1 $(BIN)/pytest -n auto --timeout 0 tests/toolkit/conformance/engines tests/toolkit/recorded tests/journal/test_recovery.py
	$(BIN)/python -m tests.cores.equities.soak 1000000
	$(BIN)/python -m tests.cores.options.soak 1000000
	$(BIN)/python -m tests.toolkit.surveillance.soak 1000000

crash-test: .venv/dev.stamp
	$(BIN)/python -m tests.journal.crashes 200
	$(BIN)/python -m tests.journal.damage 10000

bench: $(BENCH)/compiled.stamp $(BENCH)/interpreted.stamp $(BENCH)/$(RELEASE).stamp
	@$(BENCH)/bin/python benchmarks/run.py $(ARGS)

bench-size: .venv/run.stamp
	@$(BIN)/python -m benchmarks.market_size $(ARGS)

bench-growth: .venv/run.stamp
	@$(BIN)/python -m benchmarks.growth $(ARGS)

profile: $(BENCH)/interpreted.stamp
	@PYTHONPATH=$(BENCH)/interpreted $(BENCH)/bin/python benchmarks/hot_spots.py $(ARGS)

fuzz: .venv/dev.stamp
	$(BIN)/pip install --quiet 'atheris>=2.3'
	nice $(BIN)/python -m tests.gateway.fuzz.sweep
	nice $(BIN)/python -m tests.gateway.fuzz.run build/fuzz -max_total_time=600 $(ARGS)
	nice $(BIN)/python -m tests.gateway.fuzz.feed_requests build/fuzz-feeds -max_total_time=120 $(ARGS)

converge: .venv/dev.stamp
	$(BIN)/python -m tests.fix.convergence 5000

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

$(COMPILED)/install.stamp: $(SOURCES) .venv/test.stamp
	$(PYTHON) -m venv --clear $(COMPILED)
	EXCHANGE_SIM_COMPILE=1 $(COMPILED)/bin/pip install --quiet .
	printf '%s\n' "$(CURDIR)" "$(CURDIR)"/.venv/lib/*/site-packages >"$$(echo $(COMPILED)/lib/*/site-packages)/borrowed.pth"
	@touch $@

$(BENCH)/tools.stamp: benchmarks/requirements.txt
	$(PYTHON) -m venv $(BENCH)
	$(BENCH)/bin/pip install --quiet --requirement $<
	@touch $@

# Not editable: the benchmark measures what a user would install.
$(BENCH)/compiled.stamp: $(SOURCES) $(BENCH)/tools.stamp
	@echo "Compiling the exchange, which takes a few minutes."
	env -u MYPYC_OPT_LEVEL EXCHANGE_SIM_COMPILE=1 $(BENCH)/bin/pip install --quiet .
	@touch $@

$(BENCH)/interpreted.stamp: $(SOURCES) $(BENCH)/tools.stamp
	rm -rf $(BENCH)/interpreted
	env -u EXCHANGE_SIM_COMPILE $(BENCH)/bin/pip install --quiet --target $(BENCH)/interpreted .
	@touch $@

$(BENCH)/$(RELEASE).stamp: | $(BENCH)/tools.stamp
	@echo "Compiling the release to compare with, which takes a few minutes."
	rm -rf $(BENCH)/release && mkdir $(BENCH)/release
	git archive --prefix source/ $(RELEASE) | tar -xC $(BENCH)/release
	env -u EXCHANGE_SIM_COMPILE $(BENCH)/bin/pip install --quiet --target $(BENCH)/release/interpreted $(BENCH)/release/source
	env -u MYPYC_OPT_LEVEL EXCHANGE_SIM_COMPILE=1 $(BENCH)/bin/pip install --quiet --target $(BENCH)/release/compiled $(BENCH)/release/source
	@touch $@
