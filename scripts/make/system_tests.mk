# The tests that need more than Check: other programs, other machines, or the examples' baselines.

# The regression baselines of the examples, and the test of scripts/slurm-batch.sh.

.PHONY: baselines check-scenes test-slurm need-slurm

# From nothing, so that the baseline of a scene that has gone goes too.
baselines: $(BUILD)/tarsus
	rm -f tests/baselines/*.baseline.json
	$(BUILD)/tarsus check scenes --baseline tests/baselines --update

check-scenes: $(BUILD)/tarsus
	@$(BUILD)/tarsus check scenes --baseline tests/baselines --junit $(BUILD)/scenes.xml \
	    || { echo "If the change is meant, run 'make baselines' and commit the result." >&2; exit 1; }

need-slurm:
	@missing=; PATH=$$PATH:/usr/sbin; $(call need_command,slurmctld,slurmctld) \
	 $(call need_command,slurmd,slurmd) $(call need_command,sbatch,slurm-client) \
	 $(call stop_if_missing,slurm)

# Without our flags, since Slurm's daemons have no sanitizer to go with them.
$(BUILD)/tests/slurm/localhost.so: tests/slurm/localhost.c
	@mkdir -p $(@D)
	$(CC) -shared -fPIC -o $@ $<

test-slurm: need-slurm $(BUILD)/tarsus $(BUILD)/tests/slurm/localhost.so
	@tests/slurm/run.sh $(filter-out need-slurm,$^)

# `make test-gltf` runs Khronos's validator over each example's walk and terrain. The validator
# comes from npm, by `scripts/setup.sh gltf`.

GLTF_SCENES := $(wildcard scenes/*.json) tests/data/changes.json

.PHONY: test-gltf
test-gltf: $(BUILD)/tarsus
	@rm -rf $(BUILD)/gltf
	@for scene in $(GLTF_SCENES); do \
	    folder=$(BUILD)/gltf/$$(basename $$scene .json); \
	    $< run $$scene --quiet --outputs gltf -o $$folder || exit; \
	    detail='--resolution 129x65'; \
	    if grep -q '"shape": "planet"' $$folder/scene.resolved.json; then detail='--level 1'; fi; \
	    $< mesh $$scene --quiet $$detail -o $$folder/terrain.glb || exit; \
	done
	@NODE_PATH=build/npm/node_modules node scripts/validate_gltf.js $(BUILD)/gltf/*/*.glb
	@rm -rf $(BUILD)/gltf

# Loads the reports and the graphs of several scenes in Chromium.
.PHONY: test-browser
test-browser: $(BUILD)/tarsus
	@scripts/test-browser.sh $<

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

$(NEON_BUILD)/bin/%: $$(call neon_objects,$$*)
	@mkdir -p $(@D)
	$(NEON_CC) -static -pthread -o $@ $^ -lm
