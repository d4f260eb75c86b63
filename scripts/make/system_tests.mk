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

# `make test-gltf` runs Khronos's validator over each example's walk, clips and terrain. The
# validator comes from npm, by `scripts/setup.sh gltf`.

GLTF_SCENES := $(wildcard scenes/*.json) tests/data/changes.json tests/data/control.json

.PHONY: test-gltf
test-gltf: $(BUILD)/tarsus
	@rm -rf $(BUILD)/gltf
	@for scene in $(GLTF_SCENES); do \
	    folder=$(BUILD)/gltf/$$(basename $$scene .json); \
	    $< run $$scene --quiet --outputs gltf -o $$folder || exit; \
	    $< clip $$scene --quiet -o $$folder/clips.glb || exit; \
	    $< clip $$scene --quiet --root-motion -o $$folder/travelling.glb || exit; \
	    detail='--resolution 129x65'; \
	    if grep -q '"shape": "planet"' $$folder/scene.resolved.json; then detail='--level 1'; fi; \
	    $< mesh $$scene --quiet $$detail -o $$folder/terrain.glb || exit; \
	    grep -q '"shape": "none"' $$folder/scene.resolved.json && continue; \
	    $< mesh $$scene --quiet $$detail --textures 256 -o $$folder/textured.glb || exit; \
	    grep -q '"shape": "planet"' $$folder/scene.resolved.json || continue; \
	    $< mesh $$scene --quiet --icosphere --level 4 -o $$folder/icosphere.glb || exit; \
	    $< mesh $$scene --quiet --icosphere --level 4 --textures 256 -o $$folder/both.glb || exit; \
	done
	@NODE_PATH=build/npm/node_modules node scripts/validate_gltf.js $(BUILD)/gltf/*/*.glb
	@rm -rf $(BUILD)/gltf

# Loads the reports and the graphs of several scenes in Chromium.
.PHONY: test-browser
test-browser: $(BUILD)/tarsus
	@scripts/test-browser.sh $<

# `make test-arm` builds the program for 64-bit ARM, and holds its noise and its walks to the stored
# hashes under an emulator. `scripts/setup.sh cross` unpacks cJSON for ARM into build/arm-packages.

ARM_CC    ?= aarch64-linux-gnu-gcc
ARM_RUN   ?= qemu-aarch64 -L /usr/aarch64-linux-gnu
ARM_CJSON ?= $(CURDIR)/build/arm-packages/usr/lib/aarch64-linux-gnu

ARM_BUILD    := $(BUILD)/arm
ARM_PROGRAMS := $(ARM_BUILD)/tarsus $(ARM_BUILD)/noise-digests

.PHONY: test-arm test-neon arm-programs arm-noise arm-examples arm-released need-cross
test-arm: arm-noise arm-examples arm-released

# Its earlier name.
test-neon: test-arm

arm-noise: arm-programs
	@$(ARM_RUN) $(ARM_BUILD)/noise-digests

# The ARM build has no Expat, which the hexapod's URDF needs.
arm-examples: arm-programs
	@$(ARM_RUN) $(ARM_BUILD)/tarsus check $(filter-out %/hexapod.json,$(wildcard scenes/*.json)) \
	    --baseline tests/baselines

arm-released: arm-programs
	@$(ARM_RUN) $(ARM_BUILD)/tarsus check tests/released/scenes --baseline tests/released/scenes

# The user's flags are for the host's compiler, so they are left out.
arm-programs: need-cross
	@$(MAKE) --no-print-directory BUILD=$(ARM_BUILD) CC=$(call quote,$(ARM_CC)) $(addsuffix =0,$(OPTIONAL)) \
	    CFLAGS=-O2 CPPFLAGS= LDLIBS= SANITIZE= ASSERT= \
	    LDFLAGS=$(call quote,-L"$(ARM_CJSON)" -Xlinker -rpath="$(ARM_CJSON)") $(ARM_PROGRAMS)

# It needs no test library, which would have to be there for ARM too.
$(BUILD)/noise-digests: $(addprefix $(BUILD)/obj/tests/,arm/noise.o noise/cases.o noise/digest.o) \
                        $(INNER)
	$(LINK) -o $@ $^ $(LIBS)

need-cross:
	@missing=; $(call need_command,$(ARM_CC),gcc-aarch64-linux-gnu) \
	 $(call need_command,$(ARM_RUN),qemu-user) \
	 $(call need,test -e "$(ARM_CJSON)/libcjson.so",cJSON for ARM,libcjson-dev:arm64) \
	 $(call stop_if_missing,cross)
