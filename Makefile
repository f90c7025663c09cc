PYTHON ?= python3
BIN := .venv/bin
PRODUCT := .venv/product
INSTALLED := .venv/installed
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

# Where there is no verapdf command, conda-forge's is installed here, with the Java that it needs.
VERAPDF := $(CURDIR)/.venv/verapdf

.PHONY: demo test references lint verapdf setup constraints

demo: $(PRODUCT)
	@sh scripts/system-libraries.sh $(BIN)/python
	$(BIN)/binval report studies/listeria.yaml

test: setup
	$(BIN)/pytest -q -n auto --dist worksteal

references: setup
	$(BIN)/pytest -q -n auto --renew -k reference_file

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src
	$(BIN)/lint-imports --no-logo

verapdf: export PATH := $(VERAPDF)/bin:$(PATH)
verapdf: setup
	@command -v verapdf >/dev/null || command -v micromamba >/dev/null || \
		{ echo "Install veraPDF, or micromamba, which can fetch it." >&2; exit 1; }
	command -v verapdf || micromamba create -qy -p "$(VERAPDF)" -c conda-forge verapdf=1.31.79
	$(BIN)/python scripts/verapdf.py $(PDFS)

setup: $(INSTALLED)
	@sh scripts/system-libraries.sh $(BIN)/python

$(PRODUCT): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "binval needs Python 3.11 or later: run make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	touch $@

$(INSTALLED): $(PRODUCT)
	$(INSTALL) '.[dev]'
	touch $@

constraints:
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate --output-file constraints.txt pyproject.toml
