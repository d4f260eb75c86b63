# `make test-neon` builds the dependency-free core for 64-bit ARM, and runs each tests/neon/NAME.c
# against it under an emulator. Such a program uses no test library: it fails by its exit status.
# NEON_HELPERS_NAME lists the other test sources that it needs.

NEON_CC  ?= aarch64-linux-gnu-gcc
NEON_RUN ?= qemu-aarch64

NEON_FOLDERS       := base noise
NEON_HELPERS_noise := tests/noise/cases.c tests/noise/digest.c

NEON_BUILD    := $(BUILD)/neon
NEON_CORE     := $(wildcard $(NEON_FOLDERS:%=src/%/*.c))
NEON_PROGRAMS := $(patsubst tests/neon/%.c,$(NEON_BUILD)/bin/%,$(wildcard tests/neon/*.c))

# The user's flags are for the host's compiler, so they are left out.
NEON_FLAGS := -D_XOPEN_SOURCE=700 -Iinclude -Isrc -Itests -std=c11 -pthread -O2 $(WARNINGS) $(EXACT)

neon_objects = $(patsubst %.c,$(NEON_BUILD)/obj/%.o,tests/neon/$(1).c $(NEON_HELPERS_$(1)) \
                   $(NEON_CORE))

.PHONY: test-neon need-cross
test-neon: $(NEON_PROGRAMS)
	@for program in $^; do $(NEON_RUN) $$program || exit; done

need-cross:
	@missing=; $(call need_command,$(NEON_CC),gcc-aarch64-linux-gnu) \
	 $(call need_command,$(NEON_RUN),qemu-user) $(call stop_if_missing,cross)

$(NEON_BUILD)/obj/%.o: %.c | need-cross
	@mkdir -p $(@D)
	$(NEON_CC) $(NEON_FLAGS) -MMD -MP -c -o $@ $<

.SECONDEXPANSION:
$(NEON_BUILD)/bin/%: $$(call neon_objects,$$*)
	@mkdir -p $(@D)
	$(NEON_CC) -static -pthread -o $@ $^ -lm

-include $(wildcard $(NEON_BUILD)/obj/*/*/*.d)
