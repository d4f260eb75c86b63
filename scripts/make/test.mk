# The Check tests. Each test_NAME.c under tests/ is a program of its own. It is linked with the
# other C files in its folder and in the folders above that, and with those in tests/support.

ALL_TESTS := $(call find_files,tests,test_*.c)
ALL_RUNS  := $(ALL_TESTS:%.c=run/%)

# These run the program thousands of times, so `make test` leaves them to `make test-faults`.
SLOW_TESTS := tests/cli/faults/test_each_allocation.c tests/cli/faults/test_each_write.c

# These need Mesa, which is not ours to sanitize, so they are left to `make test-shaders`.
SHADER_TESTS := $(filter tests/shader/%,$(ALL_TESTS))

TEST_SOURCES := $(filter-out $(SLOW_TESTS) $(SHADER_TESTS), \
                    $(filter tests/$(if $(ONLY),$(ONLY)/)%,$(ALL_TESTS)))
TEST_GOALS   := test test-faults test-shaders courses $(ALL_RUNS)
TEST_FLAGS    = -Itests $(call pkg_config,--cflags check) -DTEST_BUILD='"$(BUILD)"'
TEST_LIBS     = $(call pkg_config,--libs check)

FAULTY := $(BUILD)/tests/inject/tarsus-faulty

.PHONY: need-test need-shaders $(TEST_GOALS)

ifeq ($(WITH_ASSERTIONS),)

# Tests run with assertions on, so they get a build of their own beside the release.
.PHONY: test-build
$(TEST_GOALS): test-build
	@:
test-build:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/test ASSERT=1 \
	    $(filter $(TEST_GOALS),$(MAKECMDGOALS))

else

# Each program leaves "PASSED FAILED" in its tally, so that all run before any failure stops make.
test: $(TEST_SOURCES:%.c=run/%)
	@awk '{ passed += $$1; failed += $$2 } \
	     $$2 > 0 { print "Failed:", substr(FILENAME, 1, length(FILENAME) - length(".tally")) } \
	     END { printf "%d passed, %d failed\n", passed, failed; exit failed > 0 || passed == 0 }' \
	    /dev/null $(TEST_SOURCES:%.c=$(BUILD)/%.tally)

# A program that fails with no failed test in its tally, as after a crash, counts as one.
$(ALL_RUNS): run/%: $(BUILD)/%
	@: > $<.tally; $< $<.tally || grep -qv ' 0$$' $<.tally || echo '0 1' >> $<.tally

# These run the program, or look at the libraries. So may any other test that opens a shell.
SHELL_TESTS := $(shell grep -l shell_begin /dev/null $(ALL_TESTS))
$(SHELL_TESTS:%.c=run/%): all
$(filter run/tests/cli/% run/tests/project/% run/tests/released/% run/tests/shader/%, \
    $(ALL_RUNS)): all
$(filter run/tests/cli/faults/%,$(ALL_RUNS)): $(FAULTY)

test-faults:
	@$(MAKE) --no-print-directory test TEST_SOURCES='$(SLOW_TESTS)'

test-shaders:
	@$(MAKE) --no-print-directory test TEST_SOURCES='$(SHADER_TESTS)'

# More of the walker's seeded courses than `make test` runs.
COURSES ?= 1000
courses: $(BUILD)/tests/walker/test_courses
	COURSES=$(COURSES) $< $<.tally

endif

need-test:
	@missing=; $(call need_package,check,Check,check) $(call stop_if_missing,test)

$(patsubst %.c,$(BUILD)/obj/%.o,$(call find_files,tests,*.c)): | need-test

need-shaders:
	@missing=; $(call need_package,osmesa,OSMesa,libosmesa6-dev) \
	 $(call need_command,glslangValidator,glslang-tools) $(call stop_if_missing,shaders)

$(patsubst %.c,$(BUILD)/obj/%.o,$(call find_files,tests/shader,*.c)): | need-shaders
$(SHADER_TESTS:%.c=$(BUILD)/%): private TEST_LIBS += $(call pkg_config,--libs osmesa)

$(BUILD)/obj/tests/%.o: FILE_FLAGS = $(TEST_FLAGS)

# The folders that hold tests/PATH: for a/b/c, they are a/b and a.
folders_above = $(if $(findstring /,$(1)),$(call folder_and_above,$(patsubst %/,%,$(dir $(1)))))
folder_and_above = $(1) $(call folders_above,$(1))

test_helpers = $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out $(ALL_TESTS), \
                   $(wildcard $(patsubst %,tests/%/*.c,support $(call folders_above,$(1))))))

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $$(call test_helpers,$$*) $(INNER)
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) $(INNER) $(LIBS) $(TEST_LIBS)

# tarsus-faulty is the program with tests/inject, which makes an allocation or a write fail.

WRAPPED := write pwrite mkdir openat rename renameat linkat unlink unlinkat fsync syncfs

# A sanitizer allocates before it is ready to check anything.
$(BUILD)/obj/tests/inject/inject.o: private SANITIZERS :=

# With no room to spare in a block, each allocation from an arena can fail.
$(BUILD)/obj/tests/inject/arena.o: src/base/arena.c $(BUILD)/obj/flags
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -DARENA_BLOCK_BYTES=1 -MMD -MP -c -o $@ $<

$(FAULTY): $(addprefix $(BUILD)/obj/tests/inject/,inject.o arena.o) $(CLI_OBJECTS) $(INNER)
	@mkdir -p $(@D)
	$(LINK) $(WRAPPED:%=-Wl,--wrap=%) -o $@ $^ $(LIBS) -ldl

# These tests have an allocator of their own, which counts and fails.
$(BUILD)/tests/formats/image/test_no_memory $(BUILD)/tests/api/test_memory \
$(BUILD)/tests/world/test_changes: private TEST_LIBS += \
    $(foreach name,malloc calloc realloc free,-Wl,--wrap=$(name))

# MuJoCo has no pkg-config file. Without the library, this program has no tests.
$(BUILD)/tests/cli/test_mujoco: private TEST_LIBS += \
    $(shell $(CC) -E -include mujoco/mujoco.h -x c /dev/null >/dev/null 2>&1 && echo -lmujoco)
