# Builds files into the program. $(call embed,NAME,FILES,SOURCE) makes NAME.inc for the C file
# SOURCE to include, with a row for each of FILES:
#
#   {"its name, without folder or extension", its bytes and then a 0, their number}
#
# GENERATED lists what the sources need before they can be compiled or linted.

define embed_rules
GENERATED += $(BUILD)/generated/$(1).inc
$(BUILD)/obj/$(3:.c=.o): $(BUILD)/generated/$(1).inc
$(BUILD)/generated/$(1).inc: EMBEDDED := $(2)
# A folder's time changes when a file leaves it.
$(BUILD)/generated/$(1).inc: $(2) $(sort $(dir $(2))) mk/embed.mk
endef
embed = $(eval $(call embed_rules,$(1),$(sort $(2)),$(3)))

$(BUILD)/generated/%.inc:
	@mkdir -p $(@D)
	@set -e; for file in $(EMBEDDED); do \
	    name=$${file##*/}; \
	    echo "{\"$${name%.*}\", (const unsigned char[]){"; \
	    od -An -v -tu1 "$$file" | sed 's/[0-9][0-9]*/&,/g'; \
	    echo "0}, $$(wc -c < "$$file")},"; \
	done > $@

$(call embed,scenes,$(wildcard scenes/*.json),src/scene/templates.c)
$(call embed,meshes,$(wildcard scenes/*.obj),src/scene/templates.c)
$(call embed,noise_sources,$(patsubst %,src/noise/%.h,perlin simplex value worley),src/analysis/trial_sources.c)
