PYTHON ?= python3
VENV ?= .venv
READY := $(VENV)/.installed

.PHONY: run test lint bench browser

run: $(READY)
	$(VENV)/bin/python app.py $(ARGS)

test: $(READY) browser
	$(VENV)/bin/python -m pytest -n 2 --dist loadgroup $(ARGS)

lint: $(READY)
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy
	$(VENV)/bin/lint-imports

bench: $(READY) browser
	$(VENV)/bin/python -m benchmarks $(ARGS)

browser:
	@sh .ci/browser

$(READY): requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed; set PYTHON to one.")'
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check -r requirements.txt
	touch $@
