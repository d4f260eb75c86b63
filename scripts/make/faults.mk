# tarsus-faulty: the program with tests/inject, which makes an allocation or a write fail.

FAULTY  := $(BUILD)/tests/inject/tarsus-faulty
WRAPPED := write pwrite mkdir renameat

# A sanitizer allocates before it is ready to check anything.
$(BUILD)/obj/tests/inject/inject.o: private SANITIZERS :=

# With no room to spare in a block, each allocation from an arena can fail.
$(BUILD)/obj/tests/inject/arena.o: src/scene/arena.c $(BUILD)/obj/flags
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -DARENA_BLOCK_BYTES=1 -MMD -MP -c -o $@ $<

$(FAULTY): $(addprefix $(BUILD)/obj/tests/inject/,inject.o arena.o) $(CLI_OBJECTS) $(INNER)
	@mkdir -p $(@D)
	$(LINK) $(WRAPPED:%=-Wl,--wrap=%) -o $@ $^ $(LIBS) -ldl

# This test has an allocator of its own, which counts and fails.
$(BUILD)/tests/export/test_no_memory: private TEST_LIBS += \
    $(foreach name,malloc calloc realloc free,-Wl,--wrap=$(name))

# These run the program thousands of times, so `make test` leaves them to `make test-faults`.
SLOW_TESTS := tests/cli/test_each_allocation.c tests/cli/test_each_write.c

run/tests/cli/test_faults $(SLOW_TESTS:%.c=run/%): $(FAULTY)

.PHONY: test-faults
test-faults:
	@$(MAKE) --no-print-directory test TEST_SOURCES='$(SLOW_TESTS)'
