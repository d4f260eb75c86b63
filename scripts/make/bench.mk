# Each bench/NAME.c is a program that prints ratios measured in one run. BENCH_LIBS_NAME lists the
# libraries that it compares with.

BENCH_NAMES    := $(or $(ONLY),$(patsubst bench/%.c,%,$(wildcard bench/*.c)))
BENCH_PROGRAMS := $(BENCH_NAMES:%=$(BUILD)/bench/%)
BENCH_SUPPORT  := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard bench/support/*.c))

BENCH_LIBS_step      = -lembree$(if $(wildcard /usr/include/embree4),4,3)
BENCH_LIBS_heightmap = -lpng
BENCH_LIBS_noise     = -lnoise -lstdc++

# Two benchmarks compare with the released version, which is built from the project's history with
# the same compiler and CFLAGS. RELEASED and RELEASED_LIBRARY may name a build of it instead.
RELEASED_COMMIT := 0b487d7
RELEASED_FOLDER := $(BUILD)/released
RELEASED         ?= $(wildcard $(RELEASED_FOLDER)/build/tarsus)
RELEASED_LIBRARY ?= $(wildcard $(dir $(RELEASED))libtarsus.so)

.PHONY: bench bench-programs bench-run released
bench-programs: $(BENCH_PROGRAMS)

# A second make runs them, since only that one can see what the first has built.
bench: all $(BENCH_PROGRAMS) $(and $(filter run step_speedup,$(BENCH_NAMES)), \
                                   $(filter file,$(origin RELEASED)),released)
	@$(MAKE) --no-print-directory bench-run

bench-run:
	@export RELEASED=$(call quote,$(RELEASED)) RELEASED_LIBRARY=$(call quote,$(RELEASED_LIBRARY)); \
	for program in $(BENCH_PROGRAMS); do $$program || exit; echo; done

released:
	@if [ ! -d $(RELEASED_FOLDER) ] && git cat-file -e '$(RELEASED_COMMIT)^{commit}' 2>/dev/null; then \
	    mkdir -p $(RELEASED_FOLDER).part && \
	    git archive -o $(abspath $(RELEASED_FOLDER)).tar $(RELEASED_COMMIT) && \
	    tar -xf $(RELEASED_FOLDER).tar -C $(RELEASED_FOLDER).part && \
	    rm $(RELEASED_FOLDER).tar && mv $(RELEASED_FOLDER).part $(RELEASED_FOLDER); \
	fi
	@if [ -d $(RELEASED_FOLDER) ]; then \
	    $(MAKE) -s -C $(RELEASED_FOLDER) BUILD=build WERROR= CC=$(call quote,$(CC)) \
	        CFLAGS=$(call quote,$(CFLAGS)) build/tarsus build/libtarsus.so; \
	else \
	    echo "This copy lacks the git history of commit $(RELEASED_COMMIT), so the comparisons" \
	        "with the released version are skipped."; \
	fi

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
