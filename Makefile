# Each target sets up what it needs, in .venv and node_modules.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
PYTEST := $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal
QUICK := -m "not slow" --ignore tests/browser --ignore tests/faults
INSTALL ?= $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile
SIDE_BY_SIDE := --no-print-directory --jobs 4

# The tests start dozens of processes, which would each compile every module again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run sample-day test quick check wheels lowest bench install chromium kernels before-pytest check-python check-page test-page test-python test-quick

# make run ARGS="chongming --port 8001"
run: .venv/app-installed
	$(BIN)/dtroute serve $(ARGS)

sample-day: .venv/app-installed
	$(BIN)/dtroute rounds --sample

test:
	@$(MAKE) $(SIDE_BY_SIDE) before-pytest test-python

quick:
	@$(MAKE) $(SIDE_BY_SIDE) before-pytest test-quick

# None of it needs a browser, so CI does it while the browsers are installed.
before-pytest: kernels check test-page

check: check-python check-page

check-python: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

check-page: node_modules/.installed
	npm run check

test-page: node_modules/.installed
	npm test

test-python: kernels chromium
	$(PYTEST)

test-quick: kernels
	$(PYTEST) $(QUICK)

# Or else each worker of pytest would compile them for itself.
kernels: .venv/dev-installed
	$(BIN)/python -m tests.warm_up

# make bench ARGS=chongming, for the paper's experiment on a stored network
# make bench ARGS="chongming.osm.pbf porto.osm.pbf --bod path/to/bod"
bench: .venv/bench-installed chromium
	$(BIN)/python -m benchmarks $(ARGS)

wheels: | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/python -m tests.wheels

# Each dependency at its lower bound. The kernels are kept apart, as another numba compiles them.
LOWEST ?= .venv/lowest
lowest: | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv venv --quiet --clear --python 3.11 $(LOWEST)
	$(BIN)/uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --only-binary :all: --editable .
	$(BIN)/uv pip install --quiet --python $(LOWEST) pytest hatchling playwright
	NUMBA_CACHE_DIR=$(abspath $(LOWEST))/kernels $(LOWEST)/$(notdir $(BIN))/python -m pytest $(QUICK)

install: .venv/dev-installed node_modules/.installed

chromium: install
	$(BIN)/python -m benchmarks.browser

.venv/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "dtroute needs Python 3.11 or later: name one, as in make run PYTHON=python3.13")'
	$(PYTHON) -m venv .venv

.venv/app-installed: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/dev-installed: pyproject.toml | .venv/pyvenv.cfg
	$(INSTALL) --editable '.[dev]'
	touch $@ .venv/app-installed

.venv/bench-installed: .venv/dev-installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev,bench]'
	touch $@

node_modules/.installed: package.json
	npm install --no-package-lock --no-audit --no-fund
	touch $@
