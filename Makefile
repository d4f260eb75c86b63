# Builds build/tarsus, build/libtarsus.a and build/libtarsus.so. It installs no packages.
#
#   make            the program and both libraries
#   make test       the tests, with assertions on; ONLY=walker runs one folder of them
#   make bench      the comparisons with other libraries; ONLY=step runs one
#   make lint       clang-format, clang-tidy and shellcheck
#   make install    into PREFIX (/usr/local), under DESTDIR; make uninstall takes it out again
#   make deb        a Debian package; make dist packs the sources
#
# CC, CFLAGS, CPPFLAGS and LDFLAGS are honoured. BUILD names the output folder, WERROR=1 makes
# warnings errors, ASSERT=1 turns assertions on, SANITIZE=address,undefined turns sanitizers and
# assertions on, and ISAL=0, TIFF=0, EXR=0 or EXPAT=0 does without that optional library.
#
# The other targets are in scripts/make. Those files may be included in any order: whatever one of
# them needs while it is being read is defined in this file.

BUILD   ?= build
CFLAGS  ?= -O2 -g
NM      ?= nm
OBJCOPY ?= objcopy
ASSERT  ?= $(if $(SANITIZE),1)

PKG_CONFIG ?= pkg-config

VERSION := $(shell sed -n 's/.*TARSUS_VERSION "\(.*\)"/\1/p' include/tarsus/base.h)
SONAME  := libtarsus.so.0

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wdouble-promotion -Wformat=2 -Wundef \
            -Wvla -Wcast-qual -Wwrite-strings -Wstrict-prototypes -Wmissing-prototypes \
            $(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all \
                               -fno-omit-frame-pointer)

# The same bits on every machine rest on these, so they come after the user's CFLAGS.
EXACT := -fno-fast-math -ffp-contract=off -fno-math-errno

WITH_ASSERTIONS := $(filter-out 0,$(ASSERT))

# POSIX 2008. Asking for it makes macOS hide all else, such as the core count, unless told not to.
FEATURES := -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE

ALL_CPPFLAGS = $(FEATURES) $(if $(WITH_ASSERTIONS),-DTARSUS_ASSERTIONS) -Iinclude -Isrc \
               -I$(BUILD)/generated $(DEP_CPPFLAGS) $(CPPFLAGS)
ALL_CFLAGS   = -std=c11 -pthread -fPIC -fvisibility=hidden $(WARNINGS) $(SANITIZERS) $(CFLAGS) \
               $(EXACT)
LINK         = $(CC) $(ALL_CFLAGS) $(LDFLAGS)
LIBS         = $(DEP_LIBS) -lm $(LDLIBS)

# Any text as one word of the shell.
quote = '$(subst ','\'',$(1))'

# $(call find_files,FOLDERS,PATTERN) searches the folders and all below them.
find_files = $(sort $(shell find $(wildcard $(1)) /dev/null -type f -name '$(2)'))

CLI_SOURCES := $(call find_files,src/cli,*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(call find_files,src,*.c))
CLI_OBJECTS  = $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)
LIB_OBJECTS  = $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)

# The library under its inner names, for the program, the tests and the benchmarks.
INNER := $(BUILD)/obj/inner.a

# Searching make's own rules for every header takes longer than most rebuilds.
MAKEFLAGS += --no-builtin-rules

.PHONY: all clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(BUILD)/tarsus $(BUILD)/libtarsus.a $(BUILD)/libtarsus.so

FRAGMENTS ?= $(wildcard scripts/make/*.mk)
include $(FRAGMENTS)

$(BUILD)/tarsus: $(CLI_OBJECTS) $(INNER)
	$(LINK) -o $@ $^ $(LIBS)

$(INNER): $(LIB_OBJECTS)
	@rm -f $@
	$(AR) qcs $@ $^

# Hidden visibility does not hide a name in an archive, so the inner ones get a prefix there.
$(BUILD)/libtarsus.a: $(INNER)
	$(NM) -g --defined-only $< \
	    | awk 'NF == 3 && $$3 !~ /^(tarsus_|_)/ && !seen[$$3]++ { print $$3, "tarsus__" $$3 }' \
	    > $(BUILD)/obj/renames
	$(OBJCOPY) --redefine-syms=$(BUILD)/obj/renames $< $@

$(BUILD)/libtarsus.so: $(LIB_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) -o $@ $^ $(LIBS)
	ln -sf libtarsus.so $(BUILD)/$(SONAME)

# FILE_FLAGS holds what one file needs beyond the rest, such as an instruction set. It is saved
# beside the object for clang-tidy.
$(BUILD)/obj/%.o: %.c $(BUILD)/obj/flags
	@mkdir -p $(@D)
	@printf '%s' $(call quote,$(FILE_FLAGS)) > $(@:.o=.flags)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(FILE_FLAGS) -MMD -MP -c -o $@ $<

# Rewritten only when the compiler or its flags change, which then rebuilds everything.
FLAGS_TEXT = $(call quote,$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(LDFLAGS))
$(BUILD)/obj/flags: FORCE
	@mkdir -p $(@D)
	@echo $(FLAGS_TEXT) | cmp -s - $@ || echo $(FLAGS_TEXT) > $@

clean:
	rm -rf $(BUILD)

-include $(call find_files,$(BUILD)/obj $(BUILD)/fuzz/obj,*.d)
