# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target. `make fuzz` runs them all briefly from a fixed
# seed, and `make fuzz/scene FUZZ_FLAGS=-max_total_time=600` runs one for longer.

FUZZ_CC    ?= clang
FUZZ_FLAGS ?= -seed=1 -runs=1000

FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_RUNS  := $(addprefix fuzz/,$(FUZZ_NAMES))

# Only what reads input is instrumented. The rest comes from the ordinary build.
FUZZ_SOURCES := tests/fuzz/harness.c \
    $(filter-out %/templates.c %_write.c, \
        $(call find_files,src/scene src/halstead src/formats/json src/formats/mesh,*.c)) \
    $(call find_files,src/formats/elevation src/formats/urdf src/formats/xml,*.c) \
    $(call find_files,src/creature/robot,*.c) src/creature/from_urdf.c \
    $(call find_files,src/formats/image src/formats/gltf,*_read.c) \
    $(addprefix src/base/,arena.c buffer.c decimal.c spelling.c text.c) src/io/regular_file.c \
    $(addprefix src/world/mesh/,mesh.c mesh_bvh.c mesh_cavities.c mesh_shells.c) \
    $(addprefix src/batch/,factor.c sweep.c) $(addprefix src/check/,baseline_file.c compare.c) \
    src/export/run/summary_json.c
FUZZ_CFLAGS := -std=c11 -pthread -O1 -gline-tables-only $(WARNINGS) $(EXACT) \
               -fsanitize=fuzzer,address,undefined,float-cast-overflow -fno-sanitize-recover=all

.PHONY: fuzz fuzz-programs need-fuzz $(FUZZ_RUNS)
fuzz: $(FUZZ_RUNS)
fuzz-programs: $(addprefix $(FUZZ_BUILD)/fuzz_,$(FUZZ_NAMES))

$(FUZZ_RUNS): fuzz/%: $(FUZZ_BUILD)/fuzz_% $(BUILD)/tarsus
	@tests/fuzz/run.sh $(BUILD) $* $(FUZZ_FLAGS)

need-fuzz:
	@missing=; $(call need,test -f $$($(FUZZ_CC) -print-runtime-dir)/libclang_rt.fuzzer.a -o \
	    -f $$($(FUZZ_CC) -print-runtime-dir)/libclang_rt.fuzzer-$$(uname -m).a,libFuzzer,libclang-rt-dev) \
	 $(call stop_if_missing,fuzz)

$(FUZZ_BUILD)/fuzz_%: $(FUZZ_BUILD)/obj/tests/fuzz/fuzz_%.o \
                      $(FUZZ_SOURCES:%.c=$(FUZZ_BUILD)/obj/%.o) $(INNER)
	$(FUZZ_CC) $(FUZZ_CFLAGS) -o $@ $^ $(LIBS)

# An arena with no blocks shows ASan each allocation. For fopen, see tests/fuzz/harness.h. A tiny
# file can stand for an image of any size, so the limit is lowered to keep each run quick.
$(FUZZ_BUILD)/obj/src/%.o: FUZZ_DEFINES := -DARENA_BLOCK_BYTES=0 -Dfopen=fuzz_fopen \
                                           -DMAX_IMAGE_PIXELS=65536

$(FUZZ_BUILD)/obj/%.o: %.c scripts/make/fuzz.mk | need-fuzz $(INNER)
	@mkdir -p $(@D)
	$(FUZZ_CC) $(ALL_CPPFLAGS) -DTARSUS_ASSERTIONS -Itests $(FUZZ_DEFINES) $(FUZZ_CFLAGS) -MMD -MP -c -o $@ $<
