# The linters. clang-tidy is one target a file, so that it is shared between the cores, and
# `make tidy/src/ik/fabrik.c` checks one file.

CLANG_FORMAT ?= clang-format
CLANG_TIDY   ?= clang-tidy
SHELLCHECK   ?= shellcheck

LINT_FILES := $(call find_files,include src tests bench scripts,*.[ch])
TIDY_RUNS  := $(addprefix tidy/,$(filter %.c,$(LINT_FILES)))

.PHONY: lint lint-all lint-format lint-shell need-lint format $(TIDY_RUNS)
lint:
	@$(MAKE) --no-print-directory --silent --keep-going --output-sync=target \
	    $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(getconf _NPROCESSORS_ONLN)) lint-all

lint-all: lint-format lint-shell $(TIDY_RUNS)

need-lint:
	@missing=; $(call need_command,$(CLANG_FORMAT),clang-format) \
	 $(call need_command,$(CLANG_TIDY),clang-tidy) $(call need_command,$(SHELLCHECK),shellcheck) \
	 $(call stop_if_missing,lint)

lint-format: need-lint
	@echo "clang-format"
	@$(CLANG_FORMAT) --dry-run --Werror $(LINT_FILES)

format:
	@$(CLANG_FORMAT) -i $(LINT_FILES)

lint-shell: need-lint
	@echo "shellcheck"
	@$(SHELLCHECK) .ci/run $(call find_files,scripts tests,*.*sh)

# The object comes first, for the files that it generates and the FILE_FLAGS that it records.
$(TIDY_RUNS): tidy/%.c: $(BUILD)/obj/%.o need-lint
	@echo "clang-tidy $*.c"
	@$(CLANG_TIDY) --quiet $*.c -- $(ALL_CPPFLAGS) -std=c11 -fno-caret-diagnostics \
	    $(file < $(BUILD)/obj/$*.flags)
