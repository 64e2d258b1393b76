# Every target sets up what it needs in .venv.

PYTHON ?= python3
BIN := .venv/bin
PIP := PYTHONWARNINGS=ignore $(BIN)/pip install --quiet
CODE := package cli experiments generators solver
KERNELS := $(shell find $(CODE) -name '*.pyx' -o -name '*.pxi')
# A property test for each kernel, to run under the sanitizers.
KERNEL_TESTS := $(addprefix tests/solver/, \
	engines/test_classical.py engines/test_engine.py engines/network_simplex engines/transport \
	engines/cost_scaling/test_cost_scaling.py strategy/test_cuts.py pipeline/test_model.py \
	$(addprefix presolve/test_,coarse_map.py elimination.py interior_point.py renumbering.py) \
	analysis/test_sensitivity.py analysis/test_curve.py adapters/matrices/test_short_way.py)
# Those that only `make sanitize` has the time for.
SLOW_KERNEL_TESTS := one_engine_finishes or dense_factors_wait or a_small_edit_takes or another_method_solved
HEADERS := $(shell find $(CODE) -name '*.h')

.PHONY: run test lint docs figures figures-paper bench bench-all fuzz sanitize sanitize-kernels install-check clean

## Solve a sample, and sweep α on a small grid.
run: .venv/built
	$(BIN)/mcfbench solve instances/sample.min
	$(BIN)/mcfbench sweep --alpha 2,4,10,20

test: .venv/dev
	$(BIN)/python -m pytest --numprocesses auto

## mypy finds the top-level folders under their installed names through links.
lint: .venv/dev
	$(BIN)/ruff format --check
	$(BIN)/ruff check
	@echo cython-lint; PATH="$(BIN):$$PATH" cython-lint $(KERNELS)
	rm -rf build/types && mkdir -p build/types/mcfbench
	ln -s $(abspath $(wildcard package/*.py*) $(filter-out package,$(CODE))) build/types/mcfbench
	MYPYPATH=build/types $(BIN)/mypy -p mcfbench

docs: .venv/built
	$(BIN)/python tools/api_reference.py > docs/api.md

## The papers' figures: small in a few minutes, or at the papers' sizes in over an hour.
figures: .venv/built
	$(BIN)/mcfbench reproduce

figures-paper: .venv/built
	$(BIN)/mcfbench reproduce --scale paper --out results

## Our solvers beside LEMON and OR-Tools, in results/bench. FILES adds networks, or folders of them.
bench: .venv/dev
	$(BIN)/python benchmarks/peers.py $(FILES)

bench-all: bench
	$(BIN)/python benchmarks/peers.py --suite simplex
	$(BIN)/python benchmarks/peers.py --suite wider
	for name in calls matrices shapes footprint data reading generating quickest quickest_streets \
		sensitivity quadratic cliffs; do $(BIN)/python benchmarks/$$name.py || exit; done

## The readers under coverage-guided fuzzing, and all tests under the sanitizers.
fuzz: .venv/dev
	PYTHON=$(BIN)/python fuzz/run

sanitize: .venv/dev
	PYTHON=$(BIN)/python tools/sanitize

sanitize-kernels: .venv/dev
	PYTHON=$(BIN)/python tools/sanitize -n auto $(KERNEL_TESTS) -k "not ($(SLOW_KERNEL_TESTS))"

## Build the sdist, and a wheel from it, and solve a file with that wheel away from the checkout.
install-check: .venv/dev
	PYTHON=$(BIN)/python tools/install-check

clean:
	rm -rf .venv build dist out *.egg-info
	find $(CODE) -name '*.so' -delete

.venv/tools:
	@echo "Setting up .venv. The first time takes a few minutes, mostly to compile the solvers."
	@$(PYTHON) -m venv .venv
	@$(PIP) --upgrade pip 'setuptools>=77' 'Cython>=3.3'
	@touch $@

.venv/compiled: setup.py $(KERNELS) $(HEADERS) | .venv/tools
	@echo "Translating the Cython to C."
	@$(BIN)/python setup.py --quiet build_ext --inplace
	@touch $@

.venv/built: pyproject.toml | .venv/compiled
	@echo "Installing mcfbench and the packages that it needs."
	@$(PIP) --no-build-isolation --editable .
	@touch $@

.venv/dev: pyproject.toml | .venv/compiled
	@echo "Installing mcfbench, the peers and the development tools."
	@$(PIP) --no-build-isolation --editable '.[dev]'
	@touch $@ .venv/built
