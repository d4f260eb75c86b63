# Each bench/NAME.c is a program that prints ratios measured in one run. BENCH_LIBS_NAME lists the
# libraries that it compares with.

BENCH_NAMES    := $(or $(ONLY),$(patsubst bench/%.c,%,$(wildcard bench/*.c)))
BENCH_PROGRAMS := $(BENCH_NAMES:%=$(BUILD)/bench/%)
BENCH_SUPPORT  := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard bench/support/*.c))

BENCH_LIBS_step = -lembree$(if $(wildcard /usr/include/embree4),4,3)

.PHONY: bench bench-programs
bench-programs: $(BENCH_PROGRAMS)

bench: all $(BENCH_PROGRAMS)
	@for program in $(BENCH_PROGRAMS); do $$program || exit; echo; done

$(BUILD)/obj/bench/%.o: FILE_FLAGS = -Ibench

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(BENCH_SUPPORT) $(INNER)
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) $(INNER) $(LIBS) $(BENCH_LIBS_$*)
