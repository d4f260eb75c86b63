# The terrain's operators and a patch's loops are plain loops, built once for each instruction set.
# Compilers only vectorise a choice between two results if neither may trap, and gcc only at -O3
# if the loop has a remainder. Neither flag changes a value.

LOOPS := $(BUILD)/obj/src/terrain/operators $(BUILD)/obj/src/planet/loops

$(LOOPS:=.o) $(LOOPS:=_avx2.o) $(LOOPS:=_avx512.o): \
    FILE_FLAGS += -fno-trapping-math $(if $(filter -O2,$(CFLAGS)),-O3)

ifneq ($(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null | grep -w __x86_64__),)
$(LOOPS:=_avx2.o):   FILE_FLAGS += -mavx2
$(LOOPS:=_avx512.o): FILE_FLAGS += -mavx2 -mavx512f -mavx512dq -mprefer-vector-width=512
endif

$(patsubst %.c,$(BUILD)/%,$(wildcard tests/terrain/test_*.c)): $(BUILD)/obj/tests/scene/loading.o
$(patsubst %.c,$(BUILD)/%,$(wildcard tests/planet/test_*.c)): $(BUILD)/obj/tests/scene/loading.o
