PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check install --quiet
# pip does not compile an editable install, and where Python may not write bytecode, every command would pay for that.
COMPILE := $(BIN)/python -m compileall -q dashboards estimator failcast ingest simulator storage

.PHONY: demo test test-slow lint servers

demo: .venv/.installed
	$(BIN)/failcast demo $(ARGS)

# Three processes on two cores: many tests spend their time waiting for a server.
test:
	@$(MAKE) --no-print-directory --jobs 2 servers lint
	$(BIN)/pytest --numprocesses 3 --dist worksteal $(ARGS)

# Other brokers and poolers, an installation of the wheel, and the tests that take longest.
test-slow: .venv/.installed-for-tests
	@sh tests/install-servers.sh slow
	$(BIN)/pytest -m slow $(ARGS)

lint: .venv/.installed-for-tests
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

servers:
	@sh tests/install-servers.sh

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("failcast needs Python 3.11 or later: run make PYTHON=python3.11")'
	@$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.installed: pyproject.toml | $(BIN)/python
	@echo "Installing failcast into .venv; this takes about a minute." >&2
	@$(PIP) --editable .
	@$(COMPILE)
	@touch $@

.venv/.installed-for-tests: pyproject.toml | $(BIN)/python
	@echo "Installing failcast, its extras and the test tools into .venv; this takes a minute or two." >&2
	@$(PIP) 'pip>=25.1'
	@$(PIP) --editable '.[all]' --group dev
	@$(COMPILE)
	@touch .venv/.installed $@
