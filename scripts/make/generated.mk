# Files that the build generates.

# Builds files into the program. $(call embed,NAME,FILES,SOURCE) makes NAME.inc for the C file
# SOURCE to include, with a row for each of FILES:
#
#   {"its name, without folder or extension", its bytes and then a 0, their number}
#
# With WHOLE_NAMES set for NAME.inc, a name keeps its extension.

define embed_rules
$(BUILD)/obj/$(3:.c=.o): $(BUILD)/generated/$(1).inc
$(BUILD)/generated/$(1).inc: EMBEDDED := $(2)
# A folder's time changes when a file leaves it.
$(BUILD)/generated/$(1).inc: $(2) $(sort $(dir $(2))) scripts/make/generated.mk
endef
embed = $(eval $(call embed_rules,$(1),$(sort $(2)),$(3)))

$(BUILD)/generated/%.inc:
	@mkdir -p $(@D)
	@set -e; for file in $(EMBEDDED); do \
	    name=$${file##*/}; \
	    echo "{\"$(if $(WHOLE_NAMES),$$name,$${name%.*})\", (const unsigned char[]){"; \
	    od -An -v -tu1 "$$file" | sed 's/[0-9][0-9]*/&,/g'; \
	    echo "0}, $$(wc -c < "$$file")},"; \
	done > $@

$(call embed,scenes,$(wildcard scenes/*.json),src/scene/templates.c)
$(call embed,earth_biomes,configs/biomes-earth.json,src/scene/templates.c)
$(call embed,models,$(wildcard scenes/*.obj scenes/*.gltf scenes/*.urdf),src/scene/templates.c)
$(BUILD)/generated/models.inc: WHOLE_NAMES := 1
# For Halstead's measures: the noises with their scalar lanes, and the plain versions.
NOISE_SOURCES := $(filter-out src/noise/lanes_%.h %kernels.h,$(wildcard src/noise/*.h)) \
                 src/noise/lanes_scalar.h src/noise/noise.c $(wildcard src/noise_study/plain/*)
$(BUILD)/generated/noise_sources.inc: WHOLE_NAMES := 1
$(call embed,noise_sources,$(NOISE_SOURCES),src/noise_study/measure_sources.c)
$(call embed,styles,src/report/html/page.css,src/report/html/page.c)
$(call embed,shader_library,$(wildcard src/shader/library/*.glsl),src/shader/library.c)

# The programs in scripts/generators print the man page and bash completion from src/cli's tables.

all: $(BUILD)/generators/man_page $(BUILD)/tarsus.bash

$(BUILD)/generators/%: $(BUILD)/obj/scripts/generators/%.o $(filter-out %/main.o,$(CLI_OBJECTS)) \
                       $(INNER)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/tarsus.bash: $(BUILD)/generators/completion scripts/generators/completion.bash
	$< > $@
	cat scripts/generators/completion.bash >> $@

# Rewrites the JSON Schema and the manual's tables of keys from src/scene/schema. The test that
# finds them out of date does the writing.

.PHONY: reference
reference: $(BUILD)/tests/scene/schema/test_generated
	@TARSUS_UPDATE_REFERENCE=1 $<
