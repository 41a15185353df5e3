PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: site publish serve check tables test eslint digests bench packaging oldest

site: $(VENV)/.installed
	$(BIN)/symatlas build --out site

publish: $(VENV)/.installed
	$(BIN)/symatlas build --out site --sheets --workbench

serve: $(VENV)/.installed
	$(BIN)/symatlas serve

check: $(VENV)/.installed
	$(BIN)/symatlas check

tables: $(VENV)/.installed
	$(BIN)/symatlas export build/tables

# After a deliberate change to the tables.
digests: $(VENV)/.installed
	$(BIN)/python scripts/digests.py $(KINDS)

test: $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/python -m compileall -q generator
	$(BIN)/pytest -n auto --dist loadfile

eslint: node_modules/.installed
	node_modules/.bin/eslint --max-warnings 0 .

bench: $(VENV)/.tools
	$(BIN)/python scripts/bench.py $(TOPIC)

packaging:
	PYTHON=$(PYTHON) bash scripts/packaging.sh

# The tests again, with every dependency at its lower bound.
oldest:
	$(PYTHON) -m venv --clear build/oldest
	sed -n '/^dependencies/,/^]/s/.*"\(.*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml > build/oldest/pins.txt
	build/oldest/bin/pip install --quiet -c build/oldest/pins.txt -e '.[test]'
	build/oldest/bin/pytest -n auto --dist loadfile

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	touch $@

$(VENV)/.tools: $(VENV)/.installed
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[test]'
	touch $@

node_modules/.installed: package.json
	npm install --no-package-lock --no-audit --no-fund --ignore-scripts --loglevel=error
	touch $@
