# Only the file that holds a code path is built for its instruction set, so the rest runs on any
# CPU. For a compiler that targets something else, those files are empty.

NOISE_OBJ := $(BUILD)/obj/src/noise

ifneq ($(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null | grep -w __x86_64__),)
$(NOISE_OBJ)/path_fma.o:    FILE_FLAGS += -mfma
$(NOISE_OBJ)/path_avx2.o:   FILE_FLAGS += -mfma -mavx2
$(NOISE_OBJ)/path_avx512.o: FILE_FLAGS += -mfma -mavx2 -mavx512f -mavx512dq
endif

# Unrolled kernels are slow to compile with sanitizers, and the loops give the same bits.
$(NOISE_OBJ)/%.o: FILE_FLAGS += $(if $(SANITIZE),-DNOISE_ROLLED)

# libnoise is C++, so its benchmark alone needs a C++ compiler. Every benchmark can load FastNoise2.
BENCH_LIBS_noise := -lnoise -lstdc++
$(BUILD)/bench/%: LDLIBS += -ldl
$(BUILD)/bench/noise: $(BUILD)/obj/bench/support/libnoise.o

$(BUILD)/obj/bench/support/libnoise.o: bench/support/libnoise.cpp bench/support/libnoise.h
	@mkdir -p $(@D)
	$(CXX) -Ibench -O2 -fPIC $(CPPFLAGS) $(CXXFLAGS) -c -o $@ $<
