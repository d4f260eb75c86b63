# Each bench/NAME.c is a program that prints ratios measured in one run. BENCH_LIBS_NAME lists the
# libraries that it compares with.

BENCH_NAMES    := $(or $(ONLY),$(patsubst bench/%.c,%,$(wildcard bench/*.c)))
BENCH_PROGRAMS := $(BENCH_NAMES:%=$(BUILD)/bench/%)
BENCH_SUPPORT  := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard bench/support/*.c))

BENCH_LIBS_step      = -lembree$(if $(wildcard /usr/include/embree4),4,3)
BENCH_LIBS_heightmap = -lpng
BENCH_LIBS_noise     = -lnoise -lstdc++

.PHONY: bench bench-programs
bench-programs: $(BENCH_PROGRAMS)

bench: all $(BENCH_PROGRAMS)
	@for program in $(BENCH_PROGRAMS); do $$program || exit; echo; done

$(BUILD)/obj/bench/%.o: FILE_FLAGS = -Ibench

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(BENCH_SUPPORT) $(INNER)
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) $(INNER) $(LIBS) $(BENCH_LIBS_$*)

# libnoise is C++, so its benchmark alone needs a C++ compiler. Every benchmark can load FastNoise2.
$(BUILD)/bench/%: LDLIBS += -ldl
$(BUILD)/bench/noise: $(BUILD)/obj/bench/support/libnoise.o

$(BUILD)/obj/bench/support/libnoise.o: bench/support/libnoise.cpp bench/support/libnoise.h
	@mkdir -p $(@D)
	$(CXX) -Ibench -O2 -fPIC $(CPPFLAGS) $(CXXFLAGS) -c -o $@ $<
