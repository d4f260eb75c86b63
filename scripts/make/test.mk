# Each tests/FOLDER/test_NAME.c is a Check program of its own. The other C files in its folder,
# and those in tests/support, are linked into it.

TEST_SOURCES := $(filter-out $(SLOW_TESTS),$(wildcard tests/$(or $(ONLY),*)/test_*.c))
TEST_RUNS    := $(TEST_SOURCES:%.c=run/%)
EVERY_RUN    := $(patsubst %.c,run/%,$(wildcard tests/*/test_*.c))
TEST_FLAGS    = -Itests $(call pkg_config,--cflags check) -DTEST_BUILD='"$(BUILD)"'
TEST_LIBS     = $(call pkg_config,--libs check)

test_helpers = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c) \
                   $(filter-out tests/$(1)test_%.c,$(wildcard tests/$(1)*.c)))

.PHONY: test need-test $(EVERY_RUN)

# Each program leaves "PASSED FAILED" in its tally, so that all run before any failure stops make.
test: $(TEST_RUNS)
	@awk '{ passed += $$1; failed += $$2 } \
	     $$2 > 0 { print "Failed:", substr(FILENAME, 1, length(FILENAME) - length(".tally")) } \
	     END { printf "%d passed, %d failed\n", passed, failed; exit failed > 0 || passed == 0 }' \
	    /dev/null $(TEST_SOURCES:%.c=$(BUILD)/%.tally)

# A program that fails with no failed test in its tally, as after a crash, counts as one.
$(EVERY_RUN): run/%: $(BUILD)/%
	@: > $<.tally; $< $<.tally || grep -qv ' 0$$' $<.tally || echo '0 1' >> $<.tally

# More of the walker's seeded courses than `make test` runs.
COURSES ?= 1000
.PHONY: courses
courses: $(BUILD)/tests/walker/test_courses
	COURSES=$(COURSES) $< $<.tally

need-test:
	@missing=; $(call need_package,check,Check,check) $(call stop_if_missing,test)

$(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/*/*.c)): | need-test

$(filter run/tests/cli/% run/tests/released/%,$(EVERY_RUN)): all

$(BUILD)/obj/tests/%.o: FILE_FLAGS = $(TEST_FLAGS)

.SECONDEXPANSION:
$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $$(call test_helpers,$$(dir $$*)) $(INNER)
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) $(INNER) $(LIBS) $(TEST_LIBS)
