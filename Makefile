# Every target sets up .venv first, and needs only Python 3.11 or later.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: demo test lint bench faults

demo: $(READY)
	@$(BIN)/turnout demo

test: $(READY)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# `make bench AREAS="paging drills"` runs only those.
bench: $(READY)
	.ci/with-postgres $(BIN)/python -m bench $(AREAS)

# `make faults FAULTS="--kills 20 --seed 7"` makes another run.
faults: $(READY)
	$(BIN)/python -m tests.system.faults $(FAULTS)

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Turnout needs Python 3.11 or later: try make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev,postgres]'
	@touch $@
