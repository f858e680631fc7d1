# Each target sets up .venv first. Pass options as in `make demo ARGS="--effect splash"`.
PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: demo test lint

demo: .venv/has-tools
	$(BIN)/is31 demo $(ARGS)

test: .venv/has-extras
	$(BIN)/python -m pytest -n auto $(ARGS)

lint: .venv/has-extras
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

.venv/has-tools: pyproject.toml setup.py
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/has-extras: .venv/has-tools
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[test,bench]"
	touch $@
