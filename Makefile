PYTHON ?= python3
VENV ?= .venv
BASE ?= HEAD~1
READY := $(VENV)/.ready

.PHONY: check test lint wheel-test coverage gate benchmark docs

check: $(READY)
	$(VENV)/bin/ruleproof check

test: $(READY)
	$(VENV)/bin/pytest -n auto --maxprocesses 4 --dist worksteal

lint: $(READY)
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy --strict

wheel-test:
	.ci/try-wheel $(PYTHON)

coverage: $(READY)
	$(VENV)/bin/ruleproof coverage spec --require checked --require in-engine

gate: $(READY)
	$(VENV)/bin/ruleproof gate spec --base '$(BASE)' --quick-engine

docs: $(READY)
	$(VENV)/bin/python -m checker.reports.manual docs

benchmark: $(READY)
	$(VENV)/bin/python benchmarks/against_spin.py
	$(VENV)/bin/python benchmarks/quick_scopes.py
	$(VENV)/bin/python benchmarks/engine_speed.py
	$(VENV)/bin/python benchmarks/gate_speed.py
	$(VENV)/bin/python benchmarks/filings.py
	$(VENV)/bin/python benchmarks/against_tlc.py
	$(VENV)/bin/python benchmarks/audit_speed.py
	$(VENV)/bin/python benchmarks/refusals.py

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ruleproof needs Python 3.11 or later: run make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
