# The lock has wheels for Python 3.11 to 3.13.
SUPPORTED := import sys, venv; sys.exit(not (3, 11) <= sys.version_info < (3, 14))
PYTHON ?= $(shell for p in python3 python3.11 python3.12 python3.13; do \
	$$p -I -c '$(SUPPORTED)' 2>/dev/null && echo $$p && break; done)
CORES ?= all
# Extra Snakemake options, e.g. make ARGS="--configfile config/published.yaml"
ARGS ?=
BIN := .venv/bin
VENV := .venv/.at-$(firstword $(shell pwd -P | cksum))
export PYTHONSAFEPATH := 1
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: all test test-long test-install verify benchmark report lint lock resolve

all: .venv/.has-run
	@$(BIN)/mooncrust run --cores $(CORES) $(ARGS)

test: .venv/.has-test
	$(BIN)/pytest -n 2 --dist worksteal --ignore tests/results --ignore tests/long \
		--ignore tests/install --ignore tests/explorer

test-long: .venv/.has-test
	$(BIN)/pytest -n 2 tests/long tests/explorer

test-install: .venv/.has-test .venv/.has-dev .venv/.has-releases
	$(BIN)/pytest -n 2 --dist loadgroup tests/install

verify: .venv/.has-test
	$(BIN)/pytest tests/results

benchmark: all .venv/.has-benchmark .venv/.has-releases
	PYTHONPATH=benchmarks $(BIN)/python benchmarks/run.py $(ONLY)

report: all
	$(BIN)/mooncrust run $(ARGS) --report results/report.html

lint: .venv/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile rules
	$(BIN)/snakemake --lint
	$(BIN)/python tools/pin_envs.py --check
	$(BIN)/python tools/list_references.py --check

resolve: .venv/.has-dev
	$(BIN)/python tools/resolve_lock.py

lock: .venv/.has-dev
	$(BIN)/uv pip compile --quiet --all-extras --python-version 3.11 --no-header \
		--annotation-style line pyproject.toml -o requirements.lock
	@# Its newest wheels need macOS 15, so there pip takes the newest release that has one.
	sed -i.old -E 's/^(pyshtools==[^ ]+) +#/\1 ; sys_platform != "darwin"  #/' requirements.lock
	rm requirements.lock.old
	$(BIN)/python tools/pin_envs.py

# A venv holds its own path, so one that was moved or copied is made anew.
$(VENV):
	@$(or $(PYTHON),false) -I -c '$(SUPPORTED)' 2>/dev/null || \
		{ echo "mooncrust needs Python 3.11, 3.12 or 3.13: install one, or give PYTHON=path"; exit 1; }
	$(PYTHON) -I -m venv --clear .venv
	@touch $@

.venv/.has-run: requirements.lock pyproject.toml $(VENV)
	$(BIN)/pip install --quiet --prefer-binary --constraint requirements.lock --editable .
	@# As pip does for a wheel. Each job would compile the library, where Python may not save that.
	$(BIN)/python -m compileall -q scripts/mooncrust
	@touch $@

.venv/.has-%: .venv/.has-run
	$(BIN)/pip install --quiet --prefer-binary --constraint requirements.lock --editable '.[$*]'
	@touch $@

docs/topics.svg: docs/topics.dot
	dot -Tsvg $< -o $@
