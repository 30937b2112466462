PYTHON_PACKAGES += ruff==0.17.8 mypy==2.5.0

PYTHON_FILES = $(shell find * -name '*.py' -not -path 'target/*' -not -path '$(OUT)/*')
PYTHON_SOURCE = $(filter-out tests/%,$(PYTHON_FILES))
SHELL_SCRIPTS = .ci/run $(shell grep -rlE '^\#!.*bash' tools tests)

.PHONY: lint lint-rust lint-features lint-python lint-shell

lint: lint-rust lint-features lint-python lint-shell ## Run rustfmt, clippy, ruff, mypy and shellcheck

lint-rust:
	@$(CARGO) fmt --version >/dev/null 2>&1 || rustup component add rustfmt
	@$(CARGO) clippy --version >/dev/null 2>&1 || rustup component add clippy
	$(CARGO) fmt --all --check
	$(CARGO) clippy --all-targets -- -D warnings

# Each dependency must have the same features in the library's build, the CLI's and the tests'. Any line printed here
# belongs in tools/features/Cargo.toml.
features_of = <($(CARGO) tree --quiet --prefix none --format '{p} {f}' $1 | sed 's/ (\*)//' | sort -u)
lint-features:
	! comm -23 $(call features_of,--edges normal$(comma)build $(LIBRARY_PACKAGES)) $(call features_of,) | grep .
	! comm -23 $(call features_of,--edges normal$(comma)build --package skinlight-cli) $(call features_of,) | grep .

lint-python: | $(VENV)
	$(if $(PYTHON_FILES),$(VENV_BIN)/ruff check --no-cache $(PYTHON_FILES))
	$(if $(PYTHON_SOURCE),$(VENV_BIN)/mypy --cache-dir $(BUILD)/mypy --disallow-untyped-defs $(PYTHON_SOURCE))

lint-shell: | $(call needs,shellcheck)
	shellcheck --external-sources --source-path=SCRIPTDIR $(SHELL_SCRIPTS)
