PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
# The environment's own Jupyter, Node.js and npm come first.
export PATH := $(CURDIR)/$(BIN):$(PATH)
# The tests start dozens of Pythons, and without bytecode each would compile ippi again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: book html lab pdf install check test browsers mutants lint bench refresh record lock clean

book: html
	$(BIN)/python -m tools.serve $(PORT)

html: .venv/requirements.installed
	$(BIN)/jupyter-book build --warningiserror --nitpick --keep-going .

lab: .venv/requirements.installed
	$(BIN)/jupyter lab --config=web/jupyterlab/config.py chapters

pdf: .venv/requirements-dev.installed html
	$(BIN)/python -m tools.pdf _build/ippi.pdf

install: .venv/requirements-dev.installed web/node_modules/dev.installed

# A chapter's cells share a kernel, so each file goes to one worker.
check: lint
	$(BIN)/pytest --nbval -n 2 --dist loadfile -m "not slow"

# The build keeps only one core busy, and so does the lint, so they run side by side.
# A browser's tests often wait, so three workers are needed to keep two cores busy.
test: install
	$(MAKE) html & build=$$!; trap 'kill $$build' INT; \
		$(MAKE) check; checked=$$?; wait $$build && exit $$checked
	$(BIN)/pytest -n 3 --dist loadgroup -m slow tests

browsers: .venv/requirements-dev.installed .venv/requirements-browsers.installed html
	$(BIN)/pytest -v tests/other_browsers.py

mutants: .venv/requirements-dev.installed
	$(BIN)/python -m tests.equations.printed.mutants $(PAGES)

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports --no-logo
	$(BIN)/mypy
	cd web && ../$(BIN)/npm run check
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

# stockpyl asks for an old Sphinx, which would break the book. The models used here do not need it.
bench: .venv/requirements-dev.installed .venv/requirements-bench.installed .venv/numpy1/installed .venv/forecasting/installed html
	$(BIN)/python -m pip install --quiet --no-deps stockpyl==1.0.2
	$(BIN)/python -m benchmarks.solver
	$(BIN)/python -m benchmarks.first_course
	$(BIN)/python -m benchmarks.mrp
	$(BIN)/python -m benchmarks.random_demand
	.venv/forecasting/bin/python -m benchmarks.forecast
	.venv/numpy1/bin/python -m benchmarks.chain
	$(BIN)/python -m benchmarks.workshop
	$(BIN)/python -m benchmarks.orders
	$(BIN)/python -m benchmarks.open_problems
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.stock
	$(BIN)/python -m benchmarks.homework
	$(BIN)/python -m benchmarks.labs
	$(BIN)/python -m benchmarks.own_product
	$(BIN)/python -m benchmarks.archives
	$(BIN)/python -m benchmarks.connection

CHAPTERS ?= $(wildcard chapters/*.ipynb)
refresh: .venv/requirements.installed
	$(BIN)/python -m tools.refresh $(CHAPTERS)
	$(BIN)/python -m tools.back_pages

record: .venv/requirements.installed
	$(BIN)/python -m tools.record

lock: .venv/requirements-dev.installed
	$(BIN)/python -m tools.lock $(UPGRADE:%=--upgrade-package=%)

clean:
	rm -rf _build

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "The book needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.NOTPARALLEL:
# Python compiles a module when it is first used, and most of the installed ones never are.
.venv/%.installed: %.txt requirements.txt constraints.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile -r $<
	touch $@

# stockpyl's model of a chain fails under NumPy 2. NumPy 1 has wheels only up to Python 3.12.
.venv/numpy1/installed: | $(BIN)/python
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install --quiet numpy==1.26.4 scipy==1.17.1 jsonpickle matplotlib networkx tabulate tqdm
	$(@D)/bin/python -m pip install --quiet --no-deps stockpyl==1.0.2
	touch $@

.venv/forecasting/installed: | $(BIN)/python
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install --quiet statsforecast==2.1.1 statsmodels==0.15.0
	touch $@

web/node_modules/dev.installed: web/package-lock.json | .venv/requirements.installed
	cd web && ../$(BIN)/npm ci
	touch $@
