PYTHON ?= python3
BIN := .venv/bin
export HOLDFAST_DATA ?= $(CURDIR)/data

.PHONY: run lint quick test bench setup

run: setup
	$(BIN)/holdfast serve $(ARGS)

lint: setup .venv/requirements-dev.txt
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

quick: lint
	$(BIN)/pytest -n auto --few-seeds --ignore tests/browser --ignore tests/site

test: NEEDS := chromium postgres
test: lint
	$(BIN)/pytest -n 2
	$(BIN)/python -m tests.postgres $(BIN)/pytest -n 2

bench: NEEDS := postgres
bench: setup .venv/requirements-dev.txt
	$(BIN)/python -m tests.bench $(ARGS)

setup: .venv/requirements.txt
	@sh .ci/system-packages $(BIN)/python pango $(NEEDS)

.venv/requirements.txt: requirements.txt pyproject.toml
	@sh .ci/system-packages $(PYTHON) venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation --editable .
	cp $< $@

.venv/requirements-dev.txt: requirements-dev.txt .venv/requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	cp $< $@
