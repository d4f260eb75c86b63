# Finds the system's libraries, and names what is missing before a compiler trips over it.

pkg_config = $(shell $(PKG_CONFIG) $(1) 2>/dev/null)
has_package = $(shell $(PKG_CONFIG) --atleast-version=$(or $(2),0) $(1) 2>/dev/null && echo 1)

# A library that serves one format is optional. It is used if it is there, unless its variable is 0,
# and 1 insists on it. The source sees HAVE_ISAL, HAVE_TIFF and so on.
OPTIONAL := ISAL TIFF EXR EXPAT

PACKAGE_ISAL := libisal
DEBIAN_ISAL  := libisal-dev
WITHOUT_ISAL := PNG files go through stb's slower compressor with the whole image in memory

PACKAGE_TIFF := libtiff-4
OLDEST_TIFF  := 4.5
DEBIAN_TIFF  := libtiff-dev
WITHOUT_TIFF := TIFF files can be neither read nor written

PACKAGE_EXR := OpenEXR
OLDEST_EXR  := 3.1
DEBIAN_EXR  := libopenexr-dev
WITHOUT_EXR := EXR files cannot be read

PACKAGE_EXPAT := expat
DEBIAN_EXPAT  := libexpat1-dev
WITHOUT_EXPAT := URDF robots cannot be read

WITH := $(foreach name,$(OPTIONAL), \
            $(if $(filter-out 0,$(or $($(name)),\
                $(call has_package,$(PACKAGE_$(name)),$(OLDEST_$(name))))),$(name)))

DEP_PACKAGES := libcjson $(foreach name,$(WITH),$(PACKAGE_$(name)))

# Older releases of libstb-dev have no stb.pc.
STB_CPPFLAGS ?= $(or $(call pkg_config,--cflags stb),-I/usr/include/stb)

DEP_CPPFLAGS := $(patsubst -I%,-isystem %,$(call pkg_config,--cflags $(DEP_PACKAGES)) \
                    $(STB_CPPFLAGS)) $(WITH:%=-DHAVE_%)

# Of OpenEXR's libraries only the core is used, which is written in C.
DEP_LIBS := $(filter-out -lOpenEXR -lOpenEXR-% -lOpenEXRUtil% -lIex% -lIlmThread% -lImath%, \
                $(call pkg_config,--libs $(DEP_PACKAGES)))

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
	 $(foreach name,$(WITH),$(call need_package,$(PACKAGE_$(name)),$(PACKAGE_$(name)),$(DEBIAN_$(name)))) \
	 $(call stop_if_missing,build)
	@:; $(foreach name,$(filter-out $(WITH),$(OPTIONAL)), \
	    echo "Building without $(PACKAGE_$(name)) (Debian package $(DEBIAN_$(name))): $(WITHOUT_$(name)).";)

$(BUILD)/obj/flags: | need-build
