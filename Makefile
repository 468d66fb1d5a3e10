PYTHON ?= python3
PORT ?= 8000
BASE ?= main
BIN := .venv/bin
INSTALLED := .venv/installed
# The tests start many servers, and each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: demo dev quick test lint install web pins openapi catalogues

demo: web
	$(BIN)/marketday demo

# The demo, with the pages and the server both reloading.
dev: $(INSTALLED)
	$(BIN)/python scripts/web.py install
	exec $(BIN)/python -m scripts.dev --port $(PORT)

# The linters on what differs from BASE, committed or not, and then the tests that need no server.
quick: $(INSTALLED)
	fork=$$(git merge-base $(BASE) HEAD) && \
		{ git diff -z --name-only $$fork; git ls-files -z --others --exclude-standard; } | \
		xargs -0 --no-run-if-empty $(BIN)/pre-commit run --files
	$(BIN)/pytest --quiet -n 2 -m "not server"

test: web
	$(BIN)/pytest -n 2 --dist loadfile

lint: web
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python scripts/web.py check

install: $(INSTALLED)

$(INSTALLED): pyproject.toml requirements.txt
	test -x $(BIN)/uv || { $(PYTHON) -m venv .venv && $(BIN)/pip install --quiet uv; }
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python --requirement requirements.txt --editable .
	touch $@

# Does nothing unless the web app's sources have changed.
web: $(INSTALLED)
	$(BIN)/python scripts/web.py build

# After a change to the dependencies in pyproject.toml.
pins:
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --group dev \
		--output-file requirements.txt pyproject.toml

# After an addition to the API. It refuses to record a change that would break a program.
openapi:
	pytest --quiet tests/api/test_compatibility.py::test_nothing_promised_is_broken
	python -m marketday.api.document > docs/openapi.json

# After a change to a Phrase. It lists what is left to translate.
catalogues: $(INSTALLED)
	$(BIN)/python scripts/catalogues.py
