# Finds the system's libraries, and names what is missing before a compiler trips over it.

pkg_config = $(shell $(PKG_CONFIG) $(1) 2>/dev/null)
has_package = $(shell $(PKG_CONFIG) --exists $(1) 2>/dev/null && echo 1)

ISAL_FOUND := $(call has_package,libisal)
ISAL       ?= $(or $(ISAL_FOUND),0)
WITH_ISAL  := $(filter-out 0,$(ISAL))

DEP_PACKAGES := libcjson $(if $(WITH_ISAL),libisal)

# Older releases of libstb-dev have no stb.pc.
STB_CPPFLAGS ?= $(or $(call pkg_config,--cflags stb),-I/usr/include/stb)

DEP_CPPFLAGS := $(patsubst -I%,-isystem %,$(call pkg_config,--cflags $(DEP_PACKAGES)) \
                    $(STB_CPPFLAGS)) $(if $(WITH_ISAL),-DHAVE_ISAL)
DEP_LIBS     := $(call pkg_config,--libs $(DEP_PACKAGES))

# $(call need,TEST,WHAT,PACKAGE) is shell code that notes WHAT as missing unless TEST succeeds, and
# $(call stop_if_missing,GROUP) then ends the recipe if anything was.
need = { $(1); } >/dev/null 2>&1 || { echo "Missing: $(2) (Debian package $(3))" >&2; missing=1; };
stop_if_missing = [ -z "$$missing" ] || { echo "To install: scripts/setup.sh $(1)" >&2; exit 1; }

need_command = $(call need,command -v $(firstword $(1)),$(firstword $(1)),$(2))
need_package = $(call need,$(PKG_CONFIG) --exists $(1),$(2),$(3))
need_header  = $(call need,$(CC) $(ALL_CPPFLAGS) -E -include $(1) -x c /dev/null,$(1),$(2))

.PHONY: need-build
need-build:
	@missing=; $(call need_command,$(CC),gcc) $(call need_command,$(PKG_CONFIG),pkg-config) \
	 $(call need_header,stdio.h,libc6-dev) $(call need_header,stb_image_write.h,libstb-dev) \
	 $(call need_package,libcjson,cJSON,libcjson-dev) \
	 $(if $(WITH_ISAL),$(call need_package,libisal,ISA-L,libisal-dev)) $(call stop_if_missing,build)
	@$(if $(WITH_ISAL),:,echo "Building without ISA-L (Debian package libisal-dev):" \
	    "PNG files go through stb's slower compressor with the whole image in memory.")

$(BUILD)/obj/flags: | need-build
